<script setup lang="ts">
import type { Component } from 'vue';

/** A large button with a line of explanation. */
defineProps<{ title: string; detail?: string; icon?: Component }>();
</script>

<template>
  <button type="button" tabindex="0" class="plain card">
    <component :is="icon" v-if="icon" :size="18" :stroke-width="1.8" />
    <span class="grow">
      <strong>{{ title }}</strong>
      <span v-if="detail" class="muted small">{{ detail }}</span>
    </span>
  </button>
</template>

<style scoped>
.card {
  display: flex;
  min-width: 0;
  align-items: flex-start;
  padding: 10px 14px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  gap: 10px;
}

.card:hover:enabled {
  border-color: var(--accent);
}

.card:disabled {
  cursor: default;
  opacity: 0.55;
}

svg {
  margin-top: 1px;
  color: var(--accent);
}

strong {
  display: block;
  font-weight: 600;
}
</style>
