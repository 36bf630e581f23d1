<script setup lang="ts">
import { shallowRef } from 'vue';
import { isRecord } from '../../core/case/schema-walk.ts';
import type { Chart } from '../../core/presentation/blocks.ts';
import { api } from '../api.ts';
import { language, say } from '../language.ts';
import { attempt, useNotices } from '../stores/notices.ts';
import BlockFrame from './BlockFrame.vue';
import { chartImage } from './chart-image.ts';
import type { ZoomRange } from './chart-zoom.ts';
import ChartCanvas from './ChartCanvas.vue';
import { useChoices } from './choices.ts';

const { block } = defineProps<{ block: Chart }>();
const emit = defineEmits<{ zoom: [range: ZoomRange] }>();
const { chooseByClick } = useChoices();
const range = shallowRef<ZoomRange>();

function pick(datum: unknown): void {
  if (isRecord(datum) && isRecord(datum.choose)) chooseByClick(datum.choose);
}

async function save(format: 'svg' | 'png'): Promise<void> {
  const size = { width: block.width === 'half' ? 640 : 960, height: (block.height ?? 300) + 60 };
  const content = chartImage(block, { format, language: language.value, range: range.value, ...size });
  const name = say(block.title).slice(0, 120);
  useNotices().saved(await attempt(api.call('chart/export', { name, format, content })));
}

const exports = [
  { label: 'PNG', run: () => save('png') },
  { label: 'SVG', run: () => save('svg') },
];
</script>

<template>
  <BlockFrame :title="block.title" :caption="block.caption" :exports="exports">
    <ChartCanvas
      role="img"
      :aria-label="say(block.title)"
      :option="block.option"
      :height="block.height ?? 300"
      @pick="pick"
      @zoom="emit('zoom', (range = $event))"
    />
  </BlockFrame>
</template>
