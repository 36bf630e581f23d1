<script setup lang="ts">
import { Search } from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import { findList } from '../../../core/editing/case-lists.ts';
import SuggestInput from '../../forms/SuggestInput.vue';
import { bestMatches } from '../../forms/suggestions.ts';
import { say, t } from '../../language.ts';
import { useCommand } from '../../stores/commands.ts';
import { useEditing } from '../editing.ts';
import '../search-box.css';
import { useDiagram } from './diagram.ts';

const emit = defineEmits<{ found: [] }>();
const diagram = useDiagram();
const editing = useEditing();
const input = useTemplateRef('input');
const typed = ref('');
const entries = computed(() =>
  [...diagram.scene.buses, ...diagram.scene.elements].map((figure) => ({
    text: figure.id,
    detail: say(findList(figure.list)?.one ?? ''),
    figure,
  })),
);
let offered: typeof entries.value = [];
const nothingFound = ref(false);

function suggest(content: string): typeof offered {
  offered = bestMatches(entries.value, content);
  nothingFound.value = offered.length === 0 && content !== '';
  return offered;
}

function pick(index: number): void {
  const { figure } = offered[index];
  typed.value = '';
  editing.select(figure);
  diagram.show(figure, true);
  emit('found');
}

useCommand('find', () => input.value?.focus());
</script>

<template>
  <div class="search-box">
    <Search :size="14" />
    <SuggestInput
      ref="input"
      v-model="typed"
      eager
      :suggest
      :aria-invalid="nothingFound"
      :aria-label="t('Find a bus or element', 'Localizar barra ou elemento')"
      :placeholder="t('Find a bus or element', 'Localizar barra ou elemento')"
      @pick="(_, index) => pick(index)"
    />
  </div>
</template>
