<script setup lang="ts">
import type { Tone } from '../../core/presentation/blocks.ts';
import ToneIcon from './ToneIcon.vue';

defineProps<{ tone: Tone }>();
</script>

<template>
  <div class="notice row" :class="`tone-${tone}`" role="status">
    <ToneIcon :tone="tone" />
    <div class="grow"><slot /></div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.notice {
  min-height: 38px;
  padding: 5px 8px 5px 12px;
  border: 1px solid color-mix(in srgb, var(--tone) 30%, var(--surface));
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--tone) 8%, var(--surface));
}
</style>
