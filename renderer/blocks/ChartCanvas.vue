<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { onBeforeUnmount, onMounted, ref, useTemplateRef, watchPostEffect } from 'vue';
import { isRecord } from '../../core/case/schema-walk.ts';
import type { ChartStyle } from '../../core/presentation/chart-style.ts';
import { usePreferences } from '../stores/preferences.ts';
import { withZoom, type ZoomRange } from './chart-zoom.ts';
import { init, type EChartsType } from './echarts.ts';

/** A bare chart. It is first drawn when it comes into view, so a long page of charts costs little. */
const { option, height } = defineProps<{ option: (style: ChartStyle) => EChartsOption; height: number }>();
const emit = defineEmits<{ pick: [datum: unknown]; zoom: [range: ZoomRange] }>();
const preferences = usePreferences();
const host = useTemplateRef('host');
const nearView = ref(false);

let chart: EChartsType | undefined;
let range: ZoomRange | undefined;

function create(element: HTMLElement): EChartsType {
  const created = init(element);
  created.on('click', ({ data }) => emit('pick', data));
  created.on('datazoom', (event) => {
    const moved: unknown = isRecord(event) && Array.isArray(event.batch) ? event.batch[0] : event;
    if (!isRecord(moved) || typeof moved.start !== 'number' || typeof moved.end !== 'number') return;
    range = { start: moved.start, end: moved.end };
    emit('zoom', range);
  });
  return created;
}

watchPostEffect(() => {
  const style = preferences.chartStyle;
  if (!nearView.value || !host.value) return;
  chart ??= create(host.value);
  chart.setOption(withZoom(option(style), style, range), { notMerge: true });
});

const viewWatcher = new IntersectionObserver(
  (entries) => (nearView.value ||= entries.some((entry) => entry.isIntersecting)),
  { rootMargin: '200px' },
);
const sizeWatcher = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width > 0) chart?.resize();
});

onMounted(() => {
  if (!host.value) return;
  viewWatcher.observe(host.value);
  sizeWatcher.observe(host.value);
});

onBeforeUnmount(() => {
  viewWatcher.disconnect();
  sizeWatcher.disconnect();
  chart?.dispose();
});

/** The wheel scrolls the page. Only with Ctrl, or as a pinch, does it reach the chart and zoom. */
function guardWheel(event: WheelEvent): void {
  if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
}
</script>

<template>
  <div :style="{ height: `${height}px` }" @wheel.capture.passive="guardWheel">
    <div ref="host" style="height: 100%; overflow: hidden" />
  </div>
</template>
