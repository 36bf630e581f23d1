<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { computed, onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import { isRecord } from '../../core/case/schema-walk.ts';
import type { ChartStyle } from '../../core/presentation/chart-style.ts';
import { useInView } from '../design/in-view.ts';
import { inTurn } from '../design/turns.ts';
import { usePreferences } from '../stores/preferences.ts';
import { withZoom, type ZoomRange } from './chart-zoom.ts';
import { init, type EChartsType } from './echarts.ts';

/** A bare chart. It is drawn only while it is in view, so a long page of charts costs little. */
const { option, height } = defineProps<{ option: (style: ChartStyle) => EChartsOption; height: number }>();
const emit = defineEmits<{ pick: [datum: unknown]; zoom: [range: ZoomRange] }>();
const preferences = usePreferences();
const host = useTemplateRef('host');
const nearView = useInView(host, 200);

const narrowestWithSliderPixels = 680;

let shown: EChartsOption | undefined;
let chart: EChartsType | undefined;
let range: ZoomRange | undefined;

const drawn = computed(() => option(preferences.chartStyle));

/** A click anywhere in a category's column picks its datum, so that a low bar or a thin line is as easy to hit. */
function pickColumn(clicked: EChartsType, pixel: number[]): void {
  const { xAxis, series } = drawn.value;
  if ([xAxis].flat()[0]?.type !== 'category' || !clicked.containPixel({ gridIndex: 0 }, pixel)) return;
  const index = clicked.convertFromPixel({ xAxisIndex: 0 }, pixel[0]);
  const column = [series].flat().map((one): unknown => Array.isArray(one?.data) && one.data[index]);
  emit('pick', column.find(isRecord));
}

function create(element: HTMLElement): EChartsType {
  const created = init(element);
  let hit: Event | undefined;
  created.on('click', ({ data, event }) => {
    if (!isRecord(data)) return;
    hit = event?.event;
    emit('pick', data);
  });
  created
    .getZr()
    .on('click', ({ event, offsetX, offsetY }) =>
      queueMicrotask(() => event === hit || pickColumn(created, [offsetX, offsetY])),
    );
  created.on('datazoom', (event) => {
    const moved: unknown = isRecord(event) && Array.isArray(event.batch) ? event.batch[0] : event;
    if (!isRecord(moved) || typeof moved.start !== 'number' || typeof moved.end !== 'number') return;
    range = { start: moved.start, end: moved.end };
    emit('zoom', range);
  });
  return created;
}

function draw(): void {
  if (!nearView.value || !host.value || drawn.value === shown) return;
  shown = drawn.value;
  chart ??= create(host.value);
  const slider = host.value.clientWidth >= narrowestWithSliderPixels;
  chart.setOption(withZoom(shown, preferences.chartStyle, { range, slider }), { notMerge: true });
}
watch(() => nearView.value && drawn.value, inTurn(draw));

const sizeWatcher = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width > 0) chart?.resize();
});

onMounted(() => {
  if (host.value) sizeWatcher.observe(host.value);
});

onBeforeUnmount(() => {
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
