<script setup lang="ts">
import { computed, watch } from 'vue';
import type { StoredResult, StudyRun } from '../../../core/api/study.ts';
import { locales } from '../../../core/language/text.ts';
import { frontCharts } from '../../../core/studies/passive/compensation/front-chart.ts';
import BlockList from '../../blocks/BlockList.vue';
import TickBox from '../../design/TickBox.vue';
import { language, t } from '../../language.ts';
import { useProject } from '../../stores/project.ts';
import { useVariant } from '../../stores/variant.ts';
import { isCompensation, keyOf, useFronts, type PastRun } from './fronts.ts';

const { run } = defineProps<{ run: StudyRun | StoredResult; live: boolean }>();
const fronts = useFronts();
const project = useProject();
const variant = useVariant();

watch(() => fronts.stored.map(({ key }) => key).join(), fronts.load, { immediate: true });

const ownKey = computed(() => ('ranAt' in run ? keyOf(variant.id ?? '', run) : undefined));
const others = computed(() =>
  fronts.runs.filter(({ key, plans }) => key !== ownKey.value && plans.length > 0),
);

function nameOf({ variantName, summary }: PastRun): string {
  const time = new Date(summary.ranAt).toLocaleTimeString(locales[language.value]);
  return [...(project.variants.length > 1 ? [variantName] : []), summary.studyId, time].join(' · ');
}

const charts = computed(() => {
  const shown = others.value.filter(({ key }) => !fronts.hidden.has(key));
  if (!isCompensation(run.result) || shown.length === 0) return [];
  const own = { name: t('This run', 'Esta execução'), plans: run.result.plans };
  return frontCharts({
    objectives: run.result.objectives,
    fronts: [own, ...shown.map((other) => ({ name: nameOf(other), plans: other.plans }))],
  });
});
</script>

<template>
  <section
    v-if="others.length > 0"
    class="stack overlay"
    :aria-label="t('Beside other runs', 'Ao lado de outras execuções')"
  >
    <h2>{{ t('Beside other runs', 'Ao lado de outras execuções') }}</h2>
    <div class="row runs">
      <TickBox
        v-for="other in others"
        :key="other.key"
        :checked="!fronts.hidden.has(other.key)"
        @change="$event ? fronts.hidden.delete(other.key) : fronts.hidden.add(other.key)"
      >
        {{ nameOf(other) }}
      </TickBox>
    </div>
    <BlockList :blocks="charts" />
  </section>
  <p v-else-if="!live" class="muted">
    {{
      t(
        'Change the settings and run it again, or run it on another variant, to see the fronts overlaid here.',
        'Mude os parâmetros e execute de novo, ou execute em outra variante, para ver aqui as fronteiras sobrepostas.',
      )
    }}
  </p>
</template>

<style scoped>
.overlay {
  margin-top: 12px;
}

.runs {
  flex-wrap: wrap;
  gap: 4px 20px;
}
</style>
