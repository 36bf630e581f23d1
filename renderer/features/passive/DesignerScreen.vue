<script setup lang="ts">
import { FileText } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import { en, pt, text } from '../../../core/language/text.ts';
import { api } from '../../api.ts';
import BusySpinner from '../../design/BusySpinner.vue';
import FaultPanel from '../../design/FaultPanel.vue';
import ScreenPage from '../../design/ScreenPage.vue';
import { t } from '../../language.ts';
import NoNetwork from '../../results/NoNetwork.vue';
import ResultNotes from '../../results/ResultNotes.vue';
import ResultView from '../../results/ResultView.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { attempt, useNotices } from '../../stores/notices.ts';
import { useVariant } from '../../stores/variant.ts';
import { useDesign } from './design.ts';
import DesignerControls from './DesignerControls.vue';

const design = useDesign();
const variant = useVariant();
const navigation = useNavigation();
const notices = useNotices();
const writing = ref(false);
const ready = computed(
  () => variant.source !== undefined && design.settings !== undefined && !design.failure,
);

watch(
  () => navigation.subject,
  (studyId) => studyId !== undefined && design.open(studyId),
  { immediate: true },
);
watch(
  () => variant.source,
  () => variant.busCount > 0 && design.ensure(),
  { immediate: true },
);
watch(
  () => [design.settings, variant.source],
  () => variant.source && design.preview(),
  { immediate: true },
);

async function keep(): Promise<void> {
  const id = await design.keep();
  if (id === undefined) return;
  notices.toast(text(en`Kept as the study “${id}”`, pt`Guardado como o estudo “${id}”`), {
    label: text('Open it', 'Abrir'),
    run: () => navigation.go('studies', id),
  });
}

/** A report draws on the variant's studies, so the design is kept as one first. */
async function writeSheet(): Promise<void> {
  writing.value = true;
  const [id, variantId] = [await design.keep(), variant.id];
  if (id !== undefined && variantId !== undefined)
    notices.saved(await attempt(api.call('report/write', { variants: [{ variantId, studyIds: [id] }] })));
  writing.value = false;
}
</script>

<template>
  <ScreenPage
    :title="t('Filter designer', 'Projeto de filtro')"
    :subtitle="t('Drag a value and watch the network answer.', 'Arraste um valor e veja a resposta da rede.')"
  >
    <template #actions>
      <NButton :disabled="!ready" @click="keep">
        {{
          design.study
            ? t('Update the study', 'Atualizar o estudo')
            : t('Keep as a study', 'Guardar como estudo')
        }}
      </NButton>
      <NButton :disabled="!ready || writing" @click="writeSheet">
        <template #icon><FileText /></template>
        {{ t('Save the specification…', 'Salvar a especificação…') }}
      </NButton>
    </template>
    <template v-if="variant.source && design.settings" #side>
      <DesignerControls :settings="design.settings" />
    </template>
    <NoNetwork v-if="variant.busCount === 0" />
    <FaultPanel
      v-else-if="!variant.source"
      :title="t('Correct the network first', 'Corrija a rede primeiro')"
      :faults="variant.faultsBlocking()"
    />
    <FaultPanel
      v-else-if="design.failure"
      :title="t('This design cannot be solved', 'Não foi possível resolver este projeto')"
      :faults="design.failure.faults"
      unlinked
    />
    <ResultView v-else-if="design.run" :run="design.run">
      <template #notes><ResultNotes :notes="design.run.result.notes" /></template>
    </ResultView>
    <BusySpinner v-else style="margin: auto" :size="28" />
  </ScreenPage>
</template>
