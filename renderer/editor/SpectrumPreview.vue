<script setup lang="ts">
import { computed } from 'vue';
import { isRecord } from '../../core/case/schema-walk.ts';
import { sizeLimits } from '../../core/case/size-limits.ts';
import { distortionOf } from '../../core/harmonics/distortion.ts';
import { text } from '../../core/language/text.ts';
import type { ChartStyle } from '../../core/presentation/chart-style.ts';
import { spectrumChart } from '../../core/presentation/charts/spectrum.ts';
import { waveformChart } from '../../core/presentation/charts/waveform.ts';
import ChartCanvas from '../blocks/ChartCanvas.vue';
import { sayNumber, t } from '../language.ts';
import { useVariant } from '../stores/variant.ts';

/** A current spectrum as bars, beside the wave that it makes: a wrong angle shows in the wave at once. */
const { harmonics } = defineProps<{ harmonics: unknown; height: number }>();
const variant = useVariant();
const current = text('Current', 'Corrente');

const rows = computed(() =>
  (Array.isArray(harmonics) ? harmonics : [])
    .filter(isRecord)
    .flatMap(({ order, percent, degrees }) =>
      typeof order === 'number' &&
      order > 0 &&
      order <= sizeLimits.highestOrder &&
      typeof percent === 'number'
        ? { order, percent, degrees: typeof degrees === 'number' ? degrees : 0 }
        : [],
    ),
);

const options = computed(() => {
  const phasors = [{ order: 1, percent: 100, degrees: 0 }, ...rows.value].map(({ percent, ...rest }) => ({
    ...rest,
    rms: percent,
  }));
  const charts = [
    spectrumChart(current, '', [{ name: current, harmonics: rows.value }]),
    waveformChart(current, '', Number(variant.draft.frequencyHz) || 60, [{ name: current, phasors }]),
  ];
  return charts.map((chart) => (style: ChartStyle) => ({
    ...chart.option(style),
    legend: { show: false },
    grid: { left: 30, right: 8, top: 8, bottom: 40 },
  }));
});
</script>

<template>
  <figure v-if="rows.length > 0">
    <figcaption class="muted small">
      {{ t('In % of the fundamental. Current THD:', 'Em % da fundamental. DHT de corrente:') }}
      <strong>{{ sayNumber(distortionOf(rows).thdPercent, 1) }} %</strong>
    </figcaption>
    <ChartCanvas v-for="(option, index) in options" :key="index" :option :height />
  </figure>
</template>

<style scoped>
figure {
  display: grid;
  margin: 0;
  gap: 2px 6px;
  grid-template-columns: repeat(2, minmax(0, 1fr));
}

figcaption {
  grid-column: 1 / -1;
}

strong {
  color: var(--ink);
}
</style>
