<script setup lang="ts">
import type { Verdict } from '../../core/presentation/blocks.ts';
import ToneIcon from '../design/ToneIcon.vue';
import { say } from '../language.ts';

defineProps<{ block: Verdict }>();
</script>

<template>
  <div class="verdict row" :class="`tone-${block.tone}`" data-testid="verdict" :data-tone="block.tone">
    <ToneIcon :tone="block.tone" :size="26" />
    <div class="words grow">
      <h2>{{ say(block.headline) }}</h2>
      <p v-if="block.detail">{{ say(block.detail) }}</p>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.verdict {
  padding: 12px 16px;
  border: 1px solid color-mix(in srgb, var(--tone) 35%, var(--surface));
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--tone) 8%, var(--surface));
  gap: 12px;
}

.words {
  overflow-wrap: anywhere;
}
</style>
