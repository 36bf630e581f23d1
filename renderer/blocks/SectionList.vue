<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, useTemplateRef } from 'vue';
import type { Section } from '../../core/presentation/blocks.ts';
import { nextTurn } from '../design/turns.ts';
import { say, t } from '../language.ts';
import BlockList from './BlockList.vue';
import { useChoices } from './choices.ts';
import LaterBlocks from './LaterBlocks.vue';

/** A whole presentation on one page, under a bar that jumps to each section. A section without blocks is filled by the slot of its id. */
const { sections } = defineProps<{ sections: Section[] }>();
useChoices();

const root = useTemplateRef('root');
const bar = useTemplateRef('bar');
const reading = ref(0);

function elements(): Element[] {
  return [...(root.value?.querySelectorAll(':scope > section') ?? [])];
}

async function jumpTo(index: number): Promise<void> {
  // The sections above it must have their height first.
  await nextTurn();
  (index === 0 ? root.value : elements()[index])?.scrollIntoView();
  requestAnimationFrame(() => (reading.value = index));
}

function followScroll({ target }: Event): void {
  if (!bar.value || !(target instanceof Element) || !target.contains(bar.value)) return;
  const line = bar.value.getBoundingClientRect().bottom + 120;
  reading.value = Math.max(
    0,
    elements().findLastIndex((section) => section.getBoundingClientRect().top < line),
  );
}

onMounted(() => document.addEventListener('scroll', followScroll, { capture: true, passive: true }));
onBeforeUnmount(() => document.removeEventListener('scroll', followScroll, { capture: true }));
</script>

<template>
  <div ref="root" class="sections">
    <nav v-if="sections.length > 2" ref="bar" :aria-label="t('Sections', 'Seções')">
      <button
        v-for="(section, index) in sections"
        :key="section.id"
        type="button"
        class="plain"
        :aria-current="index === reading || undefined"
        @click="jumpTo(index)"
      >
        {{ say(section.title) }}
      </button>
    </nav>
    <section
      v-for="(section, index) in sections"
      :key="section.id"
      class="stack"
      :aria-label="say(section.title)"
    >
      <h2 v-if="index > 0">{{ say(section.title) }}</h2>
      <slot v-if="section.blocks.length === 0" :name="section.id" />
      <LaterBlocks v-else-if="index > 0" :blocks="section.blocks" />
      <BlockList v-else :blocks="section.blocks">
        <template #verdict><slot name="verdict" /></template>
        <template #notes><slot name="notes" /></template>
      </BlockList>
    </section>
  </div>
</template>

<style scoped>
.sections {
  min-width: 0;
  scroll-margin-top: 200px;
}

nav {
  position: sticky;
  z-index: 2;
  top: 0;
  display: flex;
  margin: -8px -2px 4px;
  padding: 8px 2px;
  overflow-x: auto;
  background: var(--canvas);
  gap: 2px;
}

nav button {
  padding: 3px 10px;
  border-radius: 6px;
  color: var(--muted);
  font-weight: 500;
  white-space: nowrap;
}

nav button:hover {
  color: var(--ink);
}

nav button[aria-current] {
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--line);
  color: var(--ink);
}

section {
  scroll-margin-top: 52px;
}

section + section {
  margin-top: 24px;
}
</style>
