<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { findList } from '../../../core/editing/case-lists.ts';
import SearchBox from '../../design/SearchBox.vue';
import SuggestInput from '../../forms/SuggestInput.vue';
import { bestMatches } from '../../forms/suggestions.ts';
import { say, t } from '../../language.ts';
import { useCommand } from '../../stores/commands.ts';
import { useEditing } from '../editing.ts';
import { useDiagram } from './diagram.ts';

const emit = defineEmits<{ found: [] }>();
const diagram = useDiagram();
const editing = useEditing();
const input = useTemplateRef('input');
const label = computed(() => t('Find a bus or element', 'Localizar barra ou elemento'));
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
  <SearchBox :label>
    <SuggestInput
      ref="input"
      v-model="typed"
      eager
      :suggest
      :aria-invalid="nothingFound"
      :aria-label="label"
      :placeholder="label"
      @pick="(_, index) => pick(index)"
    />
  </SearchBox>
</template>
