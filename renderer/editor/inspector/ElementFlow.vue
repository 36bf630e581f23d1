<script setup lang="ts">
import { computed } from 'vue';
import { highest } from '../../../core/numeric/extremes.ts';
import { terms } from '../../../core/presentation/terms.ts';
import type { BranchResult, ElementFlow } from '../../../core/studies/harmonics/result.ts';
import { say, sayNumber, t } from '../../language.ts';
import { useHarmonicResult } from '../harmonic-result.ts';
import InspectorSection from './InspectorSection.vue';

/** The current through an element, in the scenario and phase where it is highest. */
const { list, id } = defineProps<{ list: string; id: string }>();
const { result, stale } = useHarmonicResult();

const worst = computed(() => {
  const flows = (result.value?.scenarios ?? []).flatMap(
    ({ id: scenario, branches, sources, generators, banks }) =>
      [branches, sources, generators, banks].flatMap((group: (ElementFlow & Partial<BranchResult>)[]) =>
        group.filter((flow) => flow.list === list && flow.id === id).map((flow) => ({ ...flow, scenario })),
      ),
  );
  return highest(flows, ({ rmsAmps }) => rmsAmps);
});

const circumstances = computed(() => {
  const { scenario, phase } = worst.value ?? {};
  const when = stale.value ? t('out of date', 'desatualizado') : scenario;
  return phase ? `${when}, ${t('phase', 'fase')} ${phase}` : when;
});

const figures = computed(() => {
  const { rmsAmps, thdPercent, loadingPercent, powerFactor } = worst.value ?? {};
  const all: [string, number | null | undefined, number, string][] = [
    [t('Current, rms', 'Corrente eficaz'), rmsAmps, 1, 'A'],
    [t('Current THD', 'DHT de corrente'), thdPercent, 1, '%'],
    [t('Loading', 'Carregamento'), loadingPercent, 0, '%'],
    [say(terms.powerFactor), powerFactor, 3, ''],
  ];
  return all.flatMap(([label, value, decimals, unit]) =>
    typeof value === 'number' ? { label, value: `${sayNumber(value, decimals)} ${unit}` } : [],
  );
});
</script>

<template>
  <InspectorSection v-if="worst" :title="t('At its highest current', 'Na sua maior corrente')">
    <template #beside>
      <span class="muted small">{{ circumstances }}</span>
    </template>
    <div v-for="{ label, value } in figures" :key="label" class="row">
      <span class="muted grow">{{ label }}</span>
      <span class="numeric">{{ value }}</span>
    </div>
  </InspectorSection>
</template>
