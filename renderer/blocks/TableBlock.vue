<script setup lang="ts">
import { ChevronsDownUp, ChevronsUpDown } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Table } from '../../core/presentation/blocks.ts';
import { api } from '../api.ts';
import IconButton from '../design/IconButton.vue';
import SearchBox from '../design/SearchBox.vue';
import { language, say, sayNumber, t } from '../language.ts';
import { attempt, useNotices } from '../stores/notices.ts';
import BlockFrame from './BlockFrame.vue';
import { headerText, matchingRows, plainCell, sortedRows, type Sorting } from './table-rows.ts';
import TableRows from './TableRows.vue';

const { block } = defineProps<{ block: Table }>();
const query = ref('');
const tall = ref(false);
const sorting = ref<Sorting>();
const matching = computed(() => matchingRows(block, query.value, language.value));
const rows = computed(() => sortedRows(matching.value, sorting.value, language.value));

async function save(format: 'xlsx' | 'csv'): Promise<void> {
  const call = api.call('table/export', {
    name: say(block.title).slice(0, 120),
    format,
    header: block.columns.map((column) => headerText(column, language.value)),
    rows: rows.value.map((row) => row.map((cell) => plainCell(cell, language.value))),
  });
  useNotices().saved(await attempt(call));
}

const exports = [
  { label: 'Excel', run: () => save('xlsx') },
  { label: 'CSV', run: () => save('csv') },
];
</script>

<template>
  <BlockFrame :title="block.title" :caption="block.caption" :exports="exports">
    <template v-if="block.rows.length > 12 || query" #tools>
      <span class="muted small numeric">
        <template v-if="query">{{ sayNumber(rows.length) }} {{ t('of', 'de') }}</template>
        {{ sayNumber(block.rows.length) }} {{ t('rows', 'linhas') }}
      </span>
      <SearchBox
        v-model="query"
        :label="t('Search the table', 'Buscar na tabela')"
        :placeholder="t('Search', 'Buscar')"
        :width="160"
      />
      <IconButton
        :icon="tall ? ChevronsDownUp : ChevronsUpDown"
        :label="
          tall ? t('Show fewer rows', 'Mostrar menos linhas') : t('Show more rows', 'Mostrar mais linhas')
        "
        @click="tall = !tall"
      />
    </template>
    <TableRows v-model:sorting="sorting" :table="block" :rows="rows" :tall="tall" />
    <p v-if="rows.length === 0" class="muted padded">
      {{
        query ? t('No row matches the search.', 'Nenhuma linha corresponde à busca.') : t('None.', 'Nenhum.')
      }}
    </p>
  </BlockFrame>
</template>
