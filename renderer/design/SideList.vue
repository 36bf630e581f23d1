<script setup lang="ts">
import type { Tone } from '../../core/presentation/blocks.ts';
import ToneIcon from './ToneIcon.vue';

/** A list to pick one item from, for a screen's `side` slot. */
defineProps<{ label: string; items: { id: string; title: string; detail?: string; tone?: Tone }[] }>();
const selected = defineModel<string>();
</script>

<template>
  <nav :aria-label="label">
    <button
      v-for="item in items"
      :key="item.id"
      type="button"
      class="plain row"
      :aria-current="item.id === selected || undefined"
      @click="selected = item.id"
    >
      <span class="grow">
        <span class="title">{{ item.title }}</span>
        <span v-if="item.detail" class="muted small ellipsis">{{ item.detail }}</span>
      </span>
      <slot :id="item.id" name="mark"><ToneIcon v-if="item.tone" :tone="item.tone" :size="15" /></slot>
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: grid;
  padding: 8px;
  gap: 2px;
}

button {
  padding: 6px 10px;
  border-radius: 6px;
}

button:hover {
  background: var(--hover);
}

button[aria-current] {
  background: var(--accent-soft);
}

.ellipsis {
  display: block;
}

.title {
  display: block;
  overflow-wrap: anywhere;
  line-height: 1.35;
  font-weight: 500;
}

button[aria-current] .title {
  color: var(--accent);
}
</style>
