<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref, shallowRef, watch } from 'vue';
import type { ColumnMeaning, TableLayout } from '../../../core/measurements/read-options.ts';
import { sayNumber, t } from '../../language.ts';
import MeaningCells from './MeaningCells.vue';

/** Each column with its first readings and what it is taken for. A search narrows them, to be set all at once. */
const { layout, corrected } = defineProps<{
  layout: TableLayout;
  corrected: Record<string, ColumnMeaning>;
}>();
const emit = defineEmits<{ correct: [columns: Record<string, ColumnMeaning>] }>();

const PAGE = 40;
const search = ref('');
const most = ref(PAGE);
const forAll = shallowRef<ColumnMeaning>({
  use: 'harmonic',
  quantity: 'voltage',
  phase: 1,
  order: 2,
  unit: '%',
});
watch(search, () => (most.value = PAGE));

const matching = computed(() => {
  const words = search.value.toLowerCase().split(/\s+/);
  return layout.columns
    .map((column, at) => ({ ...column, at }))
    .filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)));
});

const firstReadings = (at: number): string =>
  layout.rows
    .slice(0, 3)
    .map((row) => row[at])
    .filter(Boolean)
    .join('  ·  ');

function applyToAll(): void {
  const { order } = forAll.value;
  const meanings = matching.value.map(({ name }, index) => [
    name,
    { ...forAll.value, order: order && Math.min(200, order + index) },
  ]);
  emit('correct', { ...corrected, ...Object.fromEntries(meanings) });
}

function showMore({ target }: Event): void {
  if (target instanceof HTMLElement && target.scrollTop + 2 * target.clientHeight > target.scrollHeight)
    most.value += PAGE;
}
</script>

<template>
  <div class="mapping panel" @scroll.passive="showMore">
    <table :aria-label="t('Columns', 'Colunas')">
      <colgroup>
        <col
          v-for="(width, index) in [undefined, undefined, 170, 105, 85, 75, 70]"
          :key="index"
          :style="width && { width: `${width}px` }"
        />
      </colgroup>
      <thead>
        <tr class="muted small">
          <th>
            <input
              v-model="search"
              class="control"
              type="search"
              :placeholder="t('Find columns', 'Buscar colunas')"
              :aria-label="t('Find columns', 'Buscar colunas')"
              @keydown.enter.prevent
            />
          </th>
          <th>{{ t('First readings', 'Primeiras leituras') }}</th>
          <th>{{ t('Holds', 'Contém') }}</th>
          <th>{{ t('Quantity', 'Grandeza') }}</th>
          <th>{{ t('Phase', 'Fase') }}</th>
          <th>{{ t('Order', 'Ordem') }}</th>
          <th>{{ t('Unit', 'Unidade') }}</th>
        </tr>
        <tr v-if="search && matching.length > 1" class="all">
          <td colspan="2">
            <span class="row">
              <NButton size="small" @click="applyToAll"
                >{{ t('Set all', 'Definir todas as') }} {{ sayNumber(matching.length) }}</NButton
              >
              <span class="muted small ellipsis">{{
                t(
                  'as this; orders count up from the one given',
                  'assim; as ordens crescem a partir da indicada',
                )
              }}</span>
            </span>
          </td>
          <MeaningCells :meaning="forAll" :name="t('All', 'Todas')" @change="forAll = $event" />
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ name, meaning, at } in matching.slice(0, most)"
          :key="name"
          :class="{ corrected: Object.hasOwn(corrected, name), muted: meaning.use === 'ignore' }"
        >
          <td class="ellipsis" :title="name">{{ name }}</td>
          <td class="ellipsis muted numeric small">{{ firstReadings(at) }}</td>
          <MeaningCells :meaning :name @change="emit('correct', { ...corrected, [name]: $event })" />
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.mapping {
  min-height: 170px;
  flex: 1 1 300px;
  overflow: auto;
}

table {
  width: 100%;
  border-spacing: 0;
  table-layout: fixed;
}

thead {
  position: sticky;
  top: 0;
  background: var(--surface);
  box-shadow: 0 1px var(--line);
}

th,
table :deep(td) {
  padding: 3px 6px;
  font-weight: inherit;
  text-align: left;
}

.all,
.corrected {
  background: var(--accent-soft);
}
</style>
