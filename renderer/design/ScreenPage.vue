<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';

/** The frame of every screen. With `flush`, the content fills it and scrolls by itself. */
defineProps<{ title: string; subtitle?: string; flush?: boolean }>();
const content = useTemplateRef('content');

// The keys that scroll, and Tab, then start in the screen and not in the navigation.
onMounted(() => {
  if (!document.activeElement?.closest('main, aside, [role=dialog]'))
    content.value?.focus({ preventScroll: true });
});
</script>

<template>
  <div class="screen">
    <header class="row">
      <h1>{{ title }}</h1>
      <span class="muted ellipsis grow" :title="subtitle">{{ subtitle }}</span>
      <slot name="actions" />
    </header>
    <div class="body">
      <aside v-if="$slots.side"><slot name="side" /></aside>
      <div ref="content" tabindex="-1" class="content grow" :class="flush ? 'flush' : 'scrolling'">
        <slot v-if="flush" />
        <div v-else class="stack page"><slot /></div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.screen {
  display: flex;
  height: 100%;
  flex-direction: column;
}

header {
  height: 48px;
  flex: none;
  padding: 0 var(--margin);
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

h1 {
  margin-right: 4px;
  white-space: nowrap;
}

.body {
  display: flex;
  min-height: 0;
  flex: 1;
}

aside {
  width: var(--side-width, 260px);
  flex: none;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.flush {
  position: relative;
  overflow: hidden;
}

.scrolling {
  background: var(--canvas);
  overflow-y: auto;
}

.page {
  max-width: 1500px;
  min-height: 100%;
  margin: 0 auto;
  padding: 16px var(--margin) 28px;
}
</style>
