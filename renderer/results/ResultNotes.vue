<script setup lang="ts">
import { computed } from 'vue';
import type { Note } from '../../core/language/faults.ts';
import { countOf, listOf, text } from '../../core/language/text.ts';
import FaultList from '../design/FaultList.vue';
import FoldingPanel from '../design/FoldingPanel.vue';
import { say } from '../language.ts';

/** What was assumed and what to beware of, in one line that unfolds. Warnings come first. */
const { notes } = defineProps<{ notes: Note[] }>();
const warnings = computed(() => notes.filter(({ level }) => level === 'warning'));
const assumptions = computed(() => notes.filter(({ level }) => level !== 'warning'));
const ordered = computed(() => [...warnings.value, ...assumptions.value]);

const counts = computed(() =>
  [
    [warnings.value.length, text('warning', 'aviso'), text('warnings', 'avisos')] as const,
    [assumptions.value.length, text('assumption', 'hipótese'), text('assumptions', 'hipóteses')] as const,
  ]
    .filter(([count]) => count > 0)
    .map((counted) => countOf(...counted)),
);
</script>

<template>
  <FoldingPanel
    v-if="notes.length > 0"
    :class="{ warned: warnings.length > 0 }"
    :title="say(listOf(counts))"
    :detail="say(ordered[0].message)"
  >
    <FaultList :faults="ordered" />
  </FoldingPanel>
</template>

<style scoped>
.warned {
  border-color: color-mix(in srgb, var(--caution) 40%, var(--surface));
  background: var(--caution-soft);
}
</style>
