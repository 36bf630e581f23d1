<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { cellText, holdsNumbers, typedValue } from '../../core/editing/cell-text.ts';
import type { Field } from '../../core/editing/fields.ts';
import { decimalMarks } from '../../core/editing/number-text.ts';
import { language } from '../language.ts';
import { useForm } from './form-context.ts';
import SuggestInput from './SuggestInput.vue';
import { suggestionsFor } from './suggestions.ts';

/** A value as text, handed over on Enter or on leaving the box. A matrix has a line for each row. */
const { field, value, matrix } = defineProps<{ field: Field; value: unknown; matrix?: boolean }>();
const emit = defineEmits<{ change: [value: unknown] }>();
const form = useForm();
const typed = ref<string>();
/** What was handed over stays in the box while it is saved, or for this long if it is refused. */
const SAVING_MILLISECONDS = 1500;
const handedOver = ref<string>();

const written = computed(() => {
  const cell = cellText(field, value, language.value);
  return matrix ? cell.replaceAll(' | ', '\n').replaceAll('; ', '   ') : cell;
});
const shown = computed({
  get: () => typed.value ?? handedOver.value ?? written.value,
  set: (content) => (typed.value = content),
});
const placeholder = computed(() => {
  if (field.fallback !== undefined) return cellText(field, field.fallback, language.value);
  return field.shape.kind === 'list' && holdsNumbers(field) && !matrix ? '… ; …' : '';
});
watch(written, () => (handedOver.value = undefined));

function commit(): void {
  const content = typed.value;
  typed.value = undefined;
  if (content === undefined || content === (handedOver.value ?? written.value)) return;
  const next = typedValue(field, content, { mark: decimalMarks[language.value] });
  if (handedOver.value === undefined && JSON.stringify(next) === JSON.stringify(value)) return;
  handedOver.value = content;
  setTimeout(() => handedOver.value === content && (handedOver.value = undefined), SAVING_MILLISECONDS);
  emit('change', next);
}

function cancel(event: KeyboardEvent): void {
  if (typed.value !== undefined) event.stopPropagation();
  typed.value = undefined;
}
</script>

<template>
  <textarea
    v-if="matrix"
    v-model="shown"
    class="control"
    spellcheck="false"
    @blur="commit"
    @keydown.esc="cancel"
  />
  <SuggestInput
    v-else
    v-model="shown"
    :placeholder
    :suggest="suggestionsFor(field, form.draft)"
    @pick="commit"
    @blur="commit"
    @keydown.enter="commit"
    @keydown.esc="cancel"
  />
</template>
