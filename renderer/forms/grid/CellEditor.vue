<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue';
import type { Draft } from '../../../core/api/patch.ts';
import { optionsOf } from '../../../core/editing/cell-text.ts';
import type { Column } from '../../../core/editing/columns.ts';
import { say } from '../../language.ts';
import SuggestInput from '../SuggestInput.vue';
import { suggestionsFor } from '../suggestions.ts';

/** The box over the cell being edited. `done` gives what was typed, or nothing on Escape, and the key that ended it. */
const { column, initial, replacing } = defineProps<{
  column: Column;
  draft: Draft;
  initial: string;
  /** Opened by typing: the old text is gone, and the arrow keys leave the cell. */
  replacing: boolean;
}>();
const emit = defineEmits<{ done: [typed: string | undefined, key?: KeyboardEvent] }>();
const input = useTemplateRef('input');
const typed = ref(replacing ? '' : initial);
let finished = false;

function finish(content: string | undefined, key?: KeyboardEvent): void {
  if (finished) return;
  finished = true;
  emit('done', content === initial ? undefined : content, key);
}

function onKey(event: KeyboardEvent): void {
  const leaves = event.key === 'Enter' || event.key === 'Tab' || (replacing && event.key.startsWith('Arrow'));
  if (event.isComposing || (!leaves && event.key !== 'Escape')) return;
  event.preventDefault();
  event.stopPropagation();
  finish(leaves ? typed.value : undefined, leaves ? event : undefined);
}

onMounted(() => {
  input.value?.focus();
  if (replacing) return;
  input.value?.select();
  input.value?.open();
});
</script>

<template>
  <SuggestInput
    ref="input"
    v-model="typed"
    :aria-label="say(column.label)"
    :eager="optionsOf(column.field).length > 0"
    :suggest="suggestionsFor(column.field, draft)"
    @pick="finish($event.text)"
    @keydown="onKey"
    @blur="finish(typed)"
  />
</template>
