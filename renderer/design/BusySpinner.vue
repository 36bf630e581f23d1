<script setup lang="ts">
import { t } from '../language.ts';

const { size = 15 } = defineProps<{ size?: number }>();
</script>

<template>
  <span
    role="img"
    :aria-label="t('Working', 'Calculando')"
    :style="{ width: `${size}px`, height: `${size}px` }"
  />
</template>

<style scoped>
/* It turns in a few steps: a smooth turn repaints sixty times a second, and takes that time from the study. */
span {
  display: inline-block;
  flex: none;
  border: 2px solid var(--line);
  border-radius: 50%;
  animation: turn 1s steps(8) infinite;
  border-top-color: var(--accent);
}

@keyframes turn {
  to {
    rotate: 1turn;
  }
}
</style>
