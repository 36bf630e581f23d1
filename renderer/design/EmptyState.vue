<script setup lang="ts">
import type { Component } from 'vue';

/** Says why there is nothing here. The slot holds the buttons for what to do next. */
defineProps<{ icon: Component; title: string; hint?: string }>();
</script>

<template>
  <div class="empty">
    <span class="badge"><component :is="icon" :size="24" :stroke-width="1.6" /></span>
    <h2>{{ title }}</h2>
    <p v-if="hint" class="muted">{{ hint }}</p>
    <div v-if="$slots.default" class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  max-width: 500px;
  flex-direction: column;
  align-items: center;
  margin: auto;
  padding: 40px 16px;
  gap: 6px;
  text-align: center;
}

.badge {
  display: grid;
  width: 48px;
  height: 48px;
  margin-bottom: 6px;
  border-radius: 12px;
  background: var(--accent-soft);
  color: var(--accent);
  place-items: center;
}

.row {
  flex-wrap: wrap;
  justify-content: center;
  margin-top: 10px;
}
</style>
