<script setup lang="ts">
import { ChevronDown, ChevronRight } from '@lucide/vue';

defineProps<{ title: string; detail?: string }>();
const open = defineModel<boolean>('open');
</script>

<template>
  <div class="panel">
    <button type="button" class="plain row" :aria-expanded="open" @click="open = !open">
      <component :is="open ? ChevronDown : ChevronRight" :size="15" class="muted" />
      <strong>{{ title }}</strong>
      <span v-if="!open" class="muted ellipsis grow">{{ detail }}</span>
    </button>
    <div v-if="open" class="content stack"><slot /></div>
  </div>
</template>

<style scoped>
button {
  width: 100%;
  padding: 8px 12px;
  border-radius: var(--radius);
  gap: 6px;
}

strong {
  margin-right: 4px;
  font-weight: 600;
  white-space: nowrap;
}

.content {
  padding: 2px 16px 14px;
}
</style>
