<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import { cellText, cellTone, cellValue, type Cell, type Table } from '../../core/presentation/blocks.ts';
import { language, say } from '../language.ts';
import type { Sorting } from './table-rows.ts';

/** `rows` are the table's, searched and sorted. Of a long table, only those in view are in the page. */
const { table, rows } = defineProps<{ table: Table; rows: Cell[][]; tall: boolean }>();
const sorting = defineModel<Sorting>('sorting');

const rowPixels = 28;
const drawnRows = 48;
const spareRows = 10;
const sampledRows = 200;

const scrolledPixels = ref(0);
const long = computed(() => table.rows.length > 2 * drawnRows);
const first = computed(() => {
  const top = Math.floor(scrolledPixels.value / rowPixels) - spareRows;
  return long.value ? Math.max(0, Math.min(top, rows.length - drawnRows)) : 0;
});
const drawn = computed(() => (long.value ? rows.slice(first.value, first.value + drawnRows) : rows));

/** Taken from rows all along the table, so that columns keep their width and side while it scrolls. */
const layout = computed(() => {
  const stride = Math.ceil(table.rows.length / sampledRows);
  const sample = table.rows.filter((_, index) => index % stride === 0);
  return table.columns.map((column, index) => {
    const characters = Math.max(
      0,
      ...sample.map((row) => cellText(row[index], column, language.value).length),
    );
    const hasNumbers = sample.some((row) => typeof cellValue(row[index]) === 'number');
    return {
      figure: hasNumbers || column.decimals !== undefined,
      prose: characters > 28,
      minWidth: long.value ? `calc(${Math.min(characters, 60)}ch + 24px)` : undefined,
    };
  });
});

/** A first click puts the largest numbers or the first names on top, a second turns it, a third lets go. */
function sortBy(column: number): void {
  const descending = layout.value[column].figure;
  if (sorting.value?.column !== column) sorting.value = { column, descending };
  else
    sorting.value = sorting.value.descending === descending ? { column, descending: !descending } : undefined;
}

function sortOf(column: number): 'ascending' | 'descending' | undefined {
  if (sorting.value?.column !== column) return undefined;
  return sorting.value.descending ? 'descending' : 'ascending';
}

const viewport = useTemplateRef('viewport');
watch([sorting, () => rows.length], () => viewport.value?.scrollTo({ top: 0 }));

function follow({ target }: Event): void {
  if (target instanceof HTMLElement) scrolledPixels.value = target.scrollTop;
}
</script>

<template>
  <div ref="viewport" class="viewport" :class="{ long, tall }" @scroll.passive="follow">
    <table :aria-label="say(table.title)" :aria-rowcount="rows.length + 1">
      <thead>
        <tr>
          <th
            v-for="(column, index) in table.columns"
            :key="index"
            scope="col"
            :class="{ figure: layout[index].figure }"
            :style="{ minWidth: layout[index].minWidth }"
            :aria-sort="sortOf(index)"
          >
            <button type="button" class="plain" @click="sortBy(index)">
              {{ say(column.label) }}
              <span v-if="column.unit" class="unit">({{ say(column.unit) }})</span>
              <component :is="sorting?.descending ? ArrowDown : ArrowUp" v-if="sortOf(index)" :size="12" />
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-if="first > 0" aria-hidden="true" :style="{ height: `${first * rowPixels}px` }" />
        <tr v-for="(row, offset) in drawn" :key="offset" :aria-rowindex="first + offset + 2">
          <td
            v-for="({ figure, prose }, index) in layout"
            :key="index"
            :class="[cellTone(row[index]), { figure, prose }]"
          >
            {{ cellText(row[index], table.columns[index], language) }}
          </td>
        </tr>
        <tr
          v-if="long"
          aria-hidden="true"
          :style="{ height: `${(rows.length - first - drawn.length) * rowPixels}px` }"
        />
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.viewport {
  max-height: 392px;
  overflow: auto;
  overflow-anchor: none;
}

.tall {
  max-height: min(100vh - 220px, 1000px);
}

table {
  width: 100%;
  border-spacing: 0;
  font-size: 12.5px;
}

th,
td {
  height: 28px;
  padding: 3px 12px;
  text-align: left;
}

tr > :first-child {
  padding-left: 16px;
}

tr > :last-child {
  padding-right: 16px;
}

th {
  position: sticky;
  top: 0;
  border-top: 1px solid var(--line);
  background: color-mix(in srgb, var(--canvas) 70%, var(--surface));
  color: var(--muted);
  font-size: 12px;
  font-weight: 600;
  line-height: 1.3;
}

th:hover,
th[aria-sort] {
  color: var(--ink);
}

th svg {
  margin-left: 2px;
  vertical-align: -1px;
}

.unit {
  font-weight: 400;
  white-space: nowrap;
}

td {
  border-top: 1px solid var(--line);
  line-height: 21px;
  vertical-align: top;
  white-space: nowrap;
}

.viewport:not(.long) .prose {
  min-width: 180px;
  white-space: normal;
}

tbody tr:hover {
  background: var(--hover);
}

.figure {
  font-variant-numeric: tabular-nums;
  text-align: right;
}

.good {
  color: var(--good);
}

.caution {
  color: var(--caution);
  font-weight: 600;
}

.bad {
  background: var(--bad-soft);
  color: var(--bad);
  font-weight: 650;
}
</style>
