<script setup lang="ts">
import type { Component } from 'vue';

/** `label` is its tooltip, and its name for a screen reader. */
defineProps<{ icon: Component; label: string; pressed?: boolean }>();
</script>

<template>
  <button type="button" class="plain" :title="label" :aria-label="label" :aria-pressed="pressed || undefined">
    <component :is="icon" :size="16" />
  </button>
</template>

<style scoped>
button {
  display: inline-grid;
  width: 28px;
  height: 28px;
  flex: none;
  border-radius: 6px;
  color: var(--muted);
  place-items: center;
}

button:hover:enabled {
  background: var(--hover);
  color: var(--ink);
}

button[aria-pressed] {
  background: var(--accent-soft);
  color: var(--accent);
}

button:disabled {
  cursor: default;
  opacity: 0.4;
}
</style>
