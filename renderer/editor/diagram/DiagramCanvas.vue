<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch } from 'vue';
import type { Colouring } from '../../../core/diagram/colouring.ts';
import { figuresOf } from '../../../core/diagram/scene.ts';
import { findList } from '../../../core/editing/case-lists.ts';
import { say, t } from '../../language.ts';
import { usePreferences } from '../../stores/preferences.ts';
import { useVariant } from '../../stores/variant.ts';
import { useEditing } from '../editing.ts';
import { forgetTextWidths } from './canvas-pen.ts';
import { useDiagram } from './diagram.ts';
import { useKeyboard } from './keyboard.ts';
import { paintFrame, type Frame } from './paint.ts';
import { usePointer } from './pointer.ts';

const { colouring = undefined } = defineProps<{ colouring?: Colouring }>();
const diagram = useDiagram();
const editing = useEditing();
const variant = useVariant();
const preferences = usePreferences();
const pointer = usePointer();
const useKey = useKeyboard();
const canvas = useTemplateRef('canvas');
const fontsLoaded = ref(false);

const faultPlaces = computed(() =>
  variant.faults.flatMap(({ path: [list, index] = [] }) =>
    typeof index === 'number' ? { list: String(list), index } : [],
  ),
);
const faulty = computed(() => figuresOf(diagram.scene, faultPlaces.value));

/** Read only when a frame is drawn, so that however fast the mouse moves, the scene is rebuilt once a frame. */
function currentFrame(): Frame {
  const { scene, view, size, selected } = diagram;
  const [hovered, wire, sweep] = [pointer.hovered.value, pointer.wire.value, pointer.sweep.value];
  return {
    scene,
    view,
    size,
    selected,
    hovered,
    wire,
    sweep,
    colouring,
    faulty: faulty.value,
    style: preferences.chartStyle,
  };
}

let requested: number | undefined;

function paint(): void {
  requested = undefined;
  const element = canvas.value;
  const context = element?.getContext('2d', { alpha: false });
  if (!element || !context) return;
  const frame = currentFrame();
  const [width, height] = [frame.size.width, frame.size.height].map((length) =>
    Math.round(length * devicePixelRatio),
  );
  if (element.width !== width || element.height !== height) Object.assign(element, { width, height });
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  paintFrame(context, frame);
}

watch(
  () => [
    ...[variant.draft, diagram.moved, diagram.view, editing.selection, faultPlaces.value, colouring],
    ...[
      pointer.hovered.value,
      pointer.wire.value,
      pointer.sweep.value,
      preferences.chartStyle,
      fontsLoaded.value,
    ],
  ],
  () => (requested ??= requestAnimationFrame(paint)),
);
watch(
  () => variant.draft,
  () => (pointer.hovered.value = undefined),
);

const resizes = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === 0 || contentRect.height === 0) return;
  const shrank = contentRect.height < diagram.size.height;
  diagram.size = { width: contentRect.width, height: contentRect.height };
  if (shrank && diagram.selected.length === 1) diagram.show(diagram.selected[0]);
  paint();
});

onMounted(async () => {
  if (canvas.value) resizes.observe(canvas.value);
  await document.fonts.ready;
  forgetTextWidths();
  fontsLoaded.value = true;
});
onBeforeUnmount(() => {
  resizes.disconnect();
  if (requested !== undefined) cancelAnimationFrame(requested);
  diagram.tool = undefined;
});

const WHEEL_RATE = 0.0018;
const PINCH_RATE = 0.01;

/** A touchpad's pinch arrives as a wheel with Control, in much smaller steps. */
function onWheel({ deltaX, deltaY, ctrlKey, offsetX, offsetY }: WheelEvent): void {
  const rate = ctrlKey && Math.abs(deltaY) < 50 ? PINCH_RATE : WHEEL_RATE;
  if (Math.abs(deltaX) > Math.abs(deltaY)) diagram.pan({ x: -deltaX, y: 0 });
  else diagram.zoom(Math.exp(-deltaY * rate), { x: offsetX, y: offsetY });
}

function onKey(event: KeyboardEvent): void {
  if ((event.key === 'Escape' && pointer.cancel()) || useKey(event)) event.preventDefault();
}

function focus(): void {
  canvas.value?.focus({ preventScroll: true });
}

const announcement = computed(() => {
  const [figure] = diagram.selected;
  if (!figure || diagram.selected.length > 1) return '';
  const paintOfBus = figure.role === 'bus' ? colouring?.buses.get(figure.id) : undefined;
  const reading = paintOfBus ? `: ${say(paintOfBus.value)}, ${say(paintOfBus.entry.label)}` : '';
  return `${say(findList(figure.list)?.one ?? '')} ${figure.id}${reading}`;
});

defineExpose({ focus });
</script>

<template>
  <canvas
    ref="canvas"
    role="application"
    tabindex="0"
    :aria-label="t('One-line diagram', 'Diagrama unifilar')"
    :aria-description="
      t(
        'Arrow keys go from bus to bus. Enter edits the selection.',
        'As setas vão de barra em barra. Enter edita a seleção.',
      )
    "
    :style="{ cursor: pointer.cursor.value }"
    @pointerdown="(focus(), pointer.down($event))"
    @pointermove="pointer.move"
    @pointerup="pointer.up"
    @pointercancel="pointer.cancel"
    @pointerleave="pointer.hovered.value = undefined"
    @wheel.prevent="onWheel"
    @keydown="onKey"
    @contextmenu.prevent="diagram.tool = undefined"
  />
  <p class="spoken" aria-live="polite">{{ announcement }}</p>
</template>

<style scoped>
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  inset: 0;
  touch-action: none;
}

canvas:focus-visible {
  outline: 1px solid color-mix(in srgb, var(--accent) 45%, transparent);
}

.spoken {
  position: absolute;
  width: 1px;
  height: 1px;
  overflow: hidden;
  clip-path: inset(50%);
}
</style>
