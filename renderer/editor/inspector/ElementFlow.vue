<script setup lang="ts">
import { computed } from 'vue';
import { highest } from '../../../core/numeric/extremes.ts';
import type { BranchResult, ElementFlow } from '../../../core/studies/harmonics/result.ts';
import { sayNumber, t } from '../../language.ts';
import { useHarmonicResult } from '../harmonic-result.ts';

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

const figures = computed(() => {
  const { rmsAmps, thdPercent, loadingPercent, powerFactor } = worst.value ?? {};
  const all: [string, number | null | undefined, number, string][] = [
    [t('Current, rms', 'Corrente eficaz'), rmsAmps, 1, 'A'],
    [t('Current THD', 'DHT de corrente'), thdPercent, 1, '%'],
    [t('Loading', 'Carregamento'), loadingPercent, 0, '%'],
    [t('True power factor', 'Fator de potência verdadeiro'), powerFactor, 3, ''],
  ];
  return all.flatMap(([label, value, decimals, unit]) =>
    typeof value === 'number' ? { label, value: `${sayNumber(value, decimals)} ${unit}` } : [],
  );
});
</script>

<template>
  <section v-if="worst">
    <h4>
      {{ t('At its highest current', 'Na sua maior corrente') }}
      <span class="muted small">
        {{ stale ? t('out of date', 'desatualizado') : worst.scenario
        }}{{ worst.phase ? `, ${t('phase', 'fase')} ${worst.phase}` : '' }}
      </span>
    </h4>
    <div v-for="{ label, value } in figures" :key="label" class="row">
      <span class="muted grow">{{ label }}</span>
      <span class="numeric">{{ value }}</span>
    </div>
  </section>
</template>

<style scoped>
section {
  display: grid;
  padding-top: 8px;
  border-top: 1px solid var(--line);
  gap: 2px;
}

h4 span {
  font-weight: 400;
}
</style>
