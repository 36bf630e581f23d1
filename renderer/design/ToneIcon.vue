<script setup lang="ts">
import { CircleCheck, Info, OctagonX, TriangleAlert } from '@lucide/vue';
import type { Tone } from '../../core/presentation/blocks.ts';

/** Each tone has a shape of its own, so that none rests on colour alone. */
const { size = 16 } = defineProps<{ tone: Tone; size?: number }>();
const icons = { good: CircleCheck, bad: OctagonX, caution: TriangleAlert, neutral: Info };
</script>

<template>
  <component :is="icons[tone]" :size="size" :class="`tone-${tone}`" style="color: var(--tone)" />
</template>
