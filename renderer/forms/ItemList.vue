<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { Patch } from '../../core/api/patch.ts';
import { isRecord, type Path } from '../../core/case/schema-walk.ts';
import { isThreePhase } from '../../core/editing/case-lists.ts';
import { columnsOf } from '../../core/editing/columns.ts';
import { blankValue, holdsGroups, type Field } from '../../core/editing/fields.ts';
import { en, pt, text, type Words } from '../../core/language/text.ts';
import IconButton from '../design/IconButton.vue';
import { say, sayNumber, t } from '../language.ts';
import FieldGroup from './FieldGroup.vue';
import { useForm } from './form-context.ts';
import FormField from './FormField.vue';
import DataGrid from './grid/DataGrid.vue';

/** A list of groups: a table where each fits a row, and otherwise a card for each. */
const { field, value, path } = defineProps<{ field: Field; value: unknown; path: Path }>();
const emit = defineEmits<{ clear: [] }>();
const form = useForm();
const grid = useTemplateRef('grid');
const MOST_TABLE_COLUMNS = 6;
const mostCards = ref(20);
const begun = ref(false);

const item = computed(() => (field.shape.kind === 'list' ? field.shape.item : field));
const items = computed<unknown[]>(() => (Array.isArray(value) ? value : []));
const rows = computed(() => items.value.map((one) => (isRecord(one) ? one : {})));
const columns = computed(() =>
  columnsOf(item.value).filter((column) => !column.field.threePhase || isThreePhase(form.draft)),
);
const isTable = computed(
  () =>
    item.value.shape.kind === 'group' &&
    columns.value.length <= MOST_TABLE_COLUMNS &&
    !columns.value.some((column) => holdsGroups(column.field) || column.field.shape.kind === 'list'),
);
watch(grid, (shown) => begun.value && shown?.focus(), { flush: 'post' });

function add(): void {
  if (isTable.value) return void (begun.value = true);
  mostCards.value = Math.max(mostCards.value, items.value.length + 1);
  const patch: Patch = {
    op: 'insert',
    path: [...path, items.value.length],
    value: blankValue(item.value) ?? {},
  };
  form.edit([patch], text(en`Add to ${field.label}`, pt`Adicionar a ${field.label}`));
}

function remove(indices: number[]): void {
  if (indices.length === items.value.length) return emit('clear');
  const patches = indices
    .toSorted((a, b) => b - a)
    .map((index): Patch => ({ op: 'remove', path: [...path, index] }));
  form.edit(patches, text(en`Remove from ${field.label}`, pt`Remover de ${field.label}`));
}

/** A new row starts with its choices made, as a new card does. */
function edit(patches: Patch[], label: Words): void {
  const blank = Object.entries(blankValue(item.value) ?? {});
  let count = items.value.length;
  const withStart = (patch: Patch): Patch[] => {
    if (patch.path[path.length] !== count) return [patch];
    const row = [...path, count++];
    return [...blank.map(([key, start]): Patch => ({ op: 'set', path: [...row, key], value: start })), patch];
  };
  form.edit(patches.flatMap(withStart), label);
}
</script>

<template>
  <DataGrid
    v-if="isTable && (rows.length > 0 || begun || field.required)"
    ref="grid"
    compact
    :label="say(field.label)"
    :columns
    :rows
    :path
    :draft="form.draft"
    :faults="form.faults"
    @edit="edit"
    @remove="remove"
  />
  <template v-else>
    <div
      v-for="(one, index) in items.slice(0, mostCards)"
      :key="index"
      class="card"
      role="group"
      :aria-label="`${say(field.label)} ${index + 1}`"
    >
      <div class="row">
        <span class="eyebrow grow">{{ index + 1 }} / {{ sayNumber(items.length) }}</span>
        <IconButton
          :icon="Trash2"
          :label="`${t('Remove', 'Remover')} ${index + 1}`"
          @click="remove([index])"
        />
      </div>
      <FieldGroup
        v-if="item.shape.kind === 'group' || item.shape.kind === 'variants'"
        :field="item"
        :value="one"
        :path="[...path, index]"
      />
      <FormField
        v-else
        :field="item"
        :value="one"
        :path="[...path, index]"
        @change="form.edit([{ op: 'set', path: [...path, index], value: $event ?? [] }], field.label)"
      />
    </div>
    <div class="row">
      <button
        type="button"
        class="link row small add"
        :aria-label="`${t('Add', 'Adicionar')}: ${say(field.label)}`"
        @click="add"
      >
        <Plus :size="14" />{{ t('Add', 'Adicionar') }}
      </button>
      <button v-if="items.length > mostCards" type="button" class="link small" @click="mostCards += 50">
        {{ t('Show more', 'Mostrar mais') }} ({{ sayNumber(items.length - mostCards) }})
      </button>
    </div>
  </template>
</template>

<style scoped>
.card {
  min-width: 0;
  padding: 2px 8px 10px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

.add {
  gap: 3px;
}
</style>
