<script setup lang="ts">
import { computed, onBeforeUnmount, ref, shallowRef, watch } from 'vue';
import type { Measurement } from '../../../core/measurements/assessment.ts';
import type { PlotLine } from '../../../core/measurements/plots.ts';
import { levelsOf, plotOption } from '../../../core/measurements/present/plot-chart.ts';
import type { Chart } from '../../../core/presentation/blocks.ts';
import { api } from '../../api.ts';
import ChartBlock from '../../blocks/ChartBlock.vue';
import type { ZoomRange } from '../../blocks/chart-zoom.ts';
import { say, t } from '../../language.ts';
import { attempt } from '../../stores/notices.ts';
import ChoiceSelect from '../../design/ChoiceSelect.vue';

/** One plot of a measurement. The whole record is shown thinned, and the part zoomed into is fetched in detail. */
const { measurement } = defineProps<{ measurement: Measurement }>();

const SETTLE_MILLISECONDS = 200;
const key = ref(measurement.assessment.plots[0].key);
const plot = computed(
  () =>
    measurement.assessment.plots.find((candidate) => candidate.key === key.value) ??
    measurement.assessment.plots[0],
);
const options = computed(() =>
  measurement.assessment.plots.map((one) => ({
    value: one.key,
    label: say(one.label) + (one.unit && ` (${one.unit})`),
  })),
);
const shown = shallowRef({ plot: plot.value, lines: [] as PlotLine[] });
let range: ZoomRange = { start: 0, end: 100 };
let whole: { key: string; lines: PlotLine[] } | undefined;
let latest = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

const fetchLines = async (from?: number, to?: number): Promise<PlotLine[]> =>
  (await attempt(
    api.call('measurement/plot', { measurementId: measurement.id, key: plot.value.key, from, to }),
  )) ?? [];

function merged({ name, points }: PlotLine, detail: PlotLine | undefined): PlotLine {
  if (!detail?.points.length) return { name, points };
  const [from, to] = [detail.points[0][0], detail.points[detail.points.length - 1][0]];
  return {
    name,
    points: [
      ...points.filter(([time]) => time < from),
      ...detail.points,
      ...points.filter(([time]) => time > to),
    ],
  };
}

async function refresh(): Promise<void> {
  const asked = ++latest;
  const wanted = plot.value;
  const lines = whole?.key === wanted.key ? whole.lines : await fetchLines();
  const [first, last] = [lines[0]?.points[0]?.[0] ?? 0, lines[0]?.points.at(-1)?.[0] ?? 0];
  const at = (percent: number): number => first + ((last - first) * percent) / 100;
  const details = range.end - range.start < 99 ? await fetchLines(at(range.start), at(range.end)) : [];
  if (asked !== latest) return;
  whole = { key: wanted.key, lines };
  shown.value = { plot: wanted, lines: lines.map((line, index) => merged(line, details[index])) };
}

function zoom(moved: ZoomRange): void {
  range = moved;
  clearTimeout(timer);
  timer = setTimeout(refresh, SETTLE_MILLISECONDS);
}

watch(key, refresh, { immediate: true });
onBeforeUnmount(() => clearTimeout(timer));

const chart = computed((): Chart => {
  const { plot: drawn, lines } = shown.value;
  const levels = levelsOf(drawn, measurement.assessment);
  return {
    kind: 'chart',
    title: drawn.label,
    height: 270,
    option: (style) => plotOption(drawn, lines, levels, style),
  };
});
</script>

<template>
  <div class="row">
    <span class="muted">{{ t('Plot', 'Gráfico') }}</span>
    <ChoiceSelect
      style="width: 320px"
      :label="t('Plot', 'Gráfico')"
      :options
      :value="plot.key"
      @change="key = $event"
    />
    <span class="muted small">{{
      t(
        'Drag the slider, or hold Ctrl and scroll, to zoom.',
        'Arraste o controle, ou role com Ctrl, para ampliar.',
      )
    }}</span>
  </div>
  <ChartBlock :block="chart" data-testid="trend" @zoom="zoom" />
</template>
