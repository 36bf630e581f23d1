<script setup lang="ts">
import { Columns2, FileText } from '@lucide/vue';
import { NButton, NSelect } from 'naive-ui';
import { computed, watch } from 'vue';
import { compareVariants, MOST_COMPARED } from '../../core/comparison/compare.ts';
import { useChoices } from '../blocks/choices.ts';
import SectionList from '../blocks/SectionList.vue';
import BusySpinner from '../design/BusySpinner.vue';
import EmptyState from '../design/EmptyState.vue';
import FaultPanel from '../design/FaultPanel.vue';
import ScreenPage from '../design/ScreenPage.vue';
import TickBox from '../design/TickBox.vue';
import { t } from '../language.ts';
import { useReport } from '../report/report-draft.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { useComparison } from './comparison.ts';
import { useSelection } from './selection.ts';

const project = useProject();
const navigation = useNavigation();
const selection = useSelection();
const { chosen } = useChoices();

// A variant that was just proposed is measured against the one it was made from.
watch(
  () => navigation.subject,
  (variantId) => {
    if (!variantId || navigation.screenId !== 'compare') return;
    selection.include(variantId, true);
    if (project.current && project.current.id !== variantId) selection.takeAsReference(project.current.id);
  },
  { immediate: true },
);

const { compared, unsolved, solving } = useComparison(
  () => selection.variants,
  () => chosen.get('bus'),
);
const sections = computed(() => (compared.value.length > 1 ? compareVariants(compared.value) : []));
const references = computed(() => selection.variants.map(({ id, name }) => ({ value: id, label: name })));

function mend(variantId: string): void {
  project.select(variantId);
  navigation.go('results');
}

function goToReport(): void {
  useReport().takeVariants(selection.ids);
  navigation.go('report');
}
</script>

<template>
  <ScreenPage :title="t('Compare', 'Comparar')">
    <template v-if="selection.ids.length > 1" #actions>
      <BusySpinner v-if="solving" />
      <span class="muted">{{ t('Against', 'Em relação a') }}</span>
      <NSelect
        class="reference"
        :value="selection.ids[0]"
        :options="references"
        @update:value="selection.takeAsReference"
      />
      <NButton @click="goToReport">
        <template #icon><FileText /></template>
        {{ t('Put in the report', 'Levar ao relatório') }}
      </NButton>
    </template>
    <EmptyState
      v-if="project.variants.length < 2"
      :icon="Columns2"
      :title="t('There is only one variant so far', 'Por enquanto há só uma variante')"
      :hint="
        t(
          'Duplicate it and change the copy, or save a filter plan as a variant. Then compare them here.',
          'Duplique-a e altere a cópia, ou salve um plano de filtros como variante. Depois compare-as aqui.',
        )
      "
    >
      <NButton type="primary" @click="project.duplicate().then(() => navigation.go('diagram'))">
        {{ t('Duplicate and edit', 'Duplicar e editar') }}
      </NButton>
    </EmptyState>
    <template v-else>
      <div class="variants row" role="group" :aria-label="t('Variants to compare', 'Variantes a comparar')">
        <TickBox
          v-for="{ id, name } in project.variants"
          :key="id"
          class="panel"
          :checked="selection.ids.includes(id)"
          :disabled="!selection.ids.includes(id) && selection.ids.length === MOST_COMPARED"
          @change="selection.include(id, $event)"
        >
          {{ name }}
        </TickBox>
      </div>
      <FaultPanel
        v-for="{ id, name, faults } in unsolved"
        :key="id"
        unlinked
        :title="
          t(
            `“${name}” could not be solved, and is left out`,
            `“${name}” não pôde ser resolvida e ficou de fora`,
          )
        "
        :faults="faults"
      >
        <NButton size="small" @click="mend(id)">{{ t('Go to it', 'Ir para ela') }}</NButton>
      </FaultPanel>
      <EmptyState
        v-if="selection.ids.length < 2"
        :icon="Columns2"
        :title="t('Tick two to six variants', 'Marque de duas a seis variantes')"
      />
      <SectionList v-else :class="{ solving }" :sections="sections" />
    </template>
  </ScreenPage>
</template>

<style scoped>
.reference {
  width: 220px;
}

.variants {
  flex-wrap: wrap;
}

.variants > * {
  max-width: 320px;
  padding: 4px 12px 4px 10px;
}

.solving {
  opacity: 0.5;
}
</style>
