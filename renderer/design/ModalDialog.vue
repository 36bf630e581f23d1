<script setup lang="ts">
import { NModal } from 'naive-ui';

/**
 * Shown for as long as it is mounted. Escape and a click outside ask to close it; Enter submits it.
 * Its root must be a div, or naive-ui keeps the focus out of it.
 */
const { width = 460 } = defineProps<{ title: string; width?: number }>();
defineEmits<{ close: []; submit: [] }>();
</script>

<template>
  <NModal show transform-origin="center" @update:show="$emit('close')">
    <div class="dialog" role="dialog" aria-modal="true" :aria-label="title" :style="{ width: `${width}px` }">
      <form class="stack" @submit.prevent="$emit('submit')">
        <h1>{{ title }}</h1>
        <div class="content stack"><slot /></div>
        <footer class="row"><slot name="actions" /></footer>
      </form>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  max-width: 92vw;
  padding: 18px 20px;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--surface);
  box-shadow: var(--shadow);
}

h1 {
  overflow-wrap: anywhere;
}

.content {
  max-height: 65vh;
  margin: -3px;
  padding: 3px;
  overflow-y: auto;
}

footer {
  justify-content: flex-end;
  margin-top: 4px;
}
</style>
