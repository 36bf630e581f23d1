<script setup lang="ts">
import { computed } from 'vue';
import { text } from '../../../core/language/text.ts';
import type { Chart } from '../../../core/presentation/blocks.ts';
import { palette } from '../../../core/presentation/chart-style.ts';
import { impedanceChart } from '../../../core/presentation/charts/impedance.ts';
import { criteriaOrDefault } from '../../../core/studies/harmonics/judge.ts';
import { busCharts } from '../../../core/studies/harmonics/present-buses.ts';
import type { HarmonicsResult, ScenarioResult } from '../../../core/studies/harmonics/result.ts';
import type { Resonance } from '../../../core/studies/scan/result.ts';
import ChartBlock from '../../blocks/ChartBlock.vue';
import BusySpinner from '../../design/BusySpinner.vue';
import FaultList from '../../design/FaultList.vue';
import { t } from '../../language.ts';
import { useBusScan } from '../../results/bus-scan.ts';

/** A bus's spectrum, waveform and impedance scan, side by side. */
const { bus, result, scenario, frequencyHz, inputHash } = defineProps<{
  bus: string;
  result: HarmonicsResult;
  scenario: ScenarioResult;
  frequencyHz: number;
  inputHash: string;
}>();
const { scan, faults } = useBusScan(() => ({ bus, scenario: scenario.id, inputs: inputHash }));
const HEIGHT = 176;
const titles = [
  text('Voltage spectrum', 'Espectro de tensão'),
  text('Waveform', 'Forma de onda'),
  text('Impedance scan', 'Varredura de impedância'),
];

/** A lone curve needs no legend, and a small chart narrow margins. */
function compact(chart: Chart, index: number): Chart {
  const option: Chart['option'] = (style) => {
    const whole = chart.option(style);
    const hasLegend = scenario.buses[0]?.phase !== undefined && index < 2;
    return {
      ...whole,
      legend: {
        ...whole.legend,
        show: hasLegend,
        type: 'plain',
        itemWidth: 10,
        itemGap: 6,
        textStyle: { color: palette(style.medium).ink, fontSize: 10 },
      },
      grid: { left: 58, right: 12, top: hasLegend ? 26 : 16, bottom: 42 },
    };
  };
  return { ...chart, title: titles[index], caption: undefined, height: HEIGHT, option };
}

/** In a chart this narrow, peaks nearer than this many orders would have their labels overlap. */
const LABELLED_APART = 10;

function standsOut({ order, ohms }: Resonance, _index: number, all: Resonance[]): boolean {
  return !all.some((other) => other.ohms > ohms && Math.abs(other.order - order) < LABELLED_APART);
}

const charts = computed(() => {
  const nodes = scenario.buses.filter(({ id }) => id === bus);
  const [scanned] = scan.value?.scenarios ?? [];
  const curve = scanned && {
    name: bus,
    points: [...scanned.points, ...scanned.resonances],
    peaks: scanned.resonances.filter(standsOut),
  };
  return [
    ...busCharts(nodes, criteriaOrDefault(result.criteria, {}), frequencyHz),
    ...(curve ? [impedanceChart(titles[2], [curve], scanned.injectedOrders)] : []),
  ].map(compact);
});
</script>

<template>
  <div class="charts">
    <ChartBlock v-for="(block, index) in charts" :key="index" :block />
    <div v-if="!scan" class="panel waiting muted small">
      <FaultList v-if="faults.length > 0" :faults />
      <template v-else><BusySpinner />{{ t('Scanning the impedance…', 'Varrendo a impedância…') }}</template>
    </div>
  </div>
</template>

<style scoped>
.charts {
  display: grid;
  padding: 0 8px 8px;
  gap: 8px;
  grid-template-columns: repeat(3, minmax(0, 1fr));
}

.waiting {
  display: grid;
  max-height: 230px;
  padding: 10px;
  overflow-y: auto;
  gap: 6px;
  place-content: center;
  place-items: center;
}
</style>
