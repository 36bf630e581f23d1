<script setup lang="ts">
import { computed } from 'vue';
import { cellText, optionsOf } from '../../core/editing/cell-text.ts';
import type { Field } from '../../core/editing/fields.ts';
import { language, say, t } from '../language.ts';

const { field, value } = defineProps<{ field: Field; value: unknown }>();
const emit = defineEmits<{ change: [value: unknown] }>();
const options = computed(() => optionsOf(field));
const chosen = computed(() => options.value.findIndex((option) => option.value === value));
const emptyLabel = computed(() =>
  field.fallback === undefined
    ? '—'
    : `${cellText(field, field.fallback, language.value)} (${t('default', 'padrão')})`,
);

function choose({ target }: Event): void {
  if (target instanceof HTMLSelectElement) emit('change', options.value[Number(target.value)]?.value);
}
</script>

<template>
  <select
    class="control"
    :class="{ unset: value === undefined }"
    :value="value !== undefined && chosen < 0 ? 'unknown' : chosen"
    @change="choose"
  >
    <option v-if="!field.required || value === undefined" :value="-1">{{ emptyLabel }}</option>
    <option v-if="value !== undefined && chosen < 0" value="unknown" disabled>{{ String(value) }}</option>
    <option v-for="(option, index) in options" :key="index" :value="index">{{ say(option.label) }}</option>
  </select>
</template>
