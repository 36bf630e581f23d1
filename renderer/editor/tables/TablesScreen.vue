<script setup lang="ts">
import { Download, Library, PanelRight, Plus } from '@lucide/vue';
import { NButton, NCheckbox } from 'naive-ui';
import { computed, defineAsyncComponent, nextTick, ref, useTemplateRef, watch } from 'vue';
import { z } from 'zod';
import { isThreePhase, itemsOf, tabledLists } from '../../../core/editing/case-lists.ts';
import { addItem } from '../../../core/editing/new-element.ts';
import { api } from '../../api.ts';
import IconButton from '../../design/IconButton.vue';
import type { MenuItem } from '../../design/menu-item.ts';
import MenuButton from '../../design/MenuButton.vue';
import ScreenPage from '../../design/ScreenPage.vue';
import SearchBox from '../../design/SearchBox.vue';
import DataGrid from '../../forms/grid/DataGrid.vue';
import { language, say, t } from '../../language.ts';
import { useFiles } from '../../stores/files.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { attempt, useNotices } from '../../stores/notices.ts';
import { useRemembered } from '../../stores/preferences.ts';
import { useVariant } from '../../stores/variant.ts';
import DeletionDialog from '../DeletionDialog.vue';
import { useEditing } from '../editing.ts';
import InspectorPanel from '../inspector/InspectorPanel.vue';
import CaseSettings from './CaseSettings.vue';
import { allColumnsOf, shownColumns, tableContent } from './list-columns.ts';
import TableIndex from './TableIndex.vue';
import { pageOf } from './table-pages.ts';

const SpectrumLibrary = defineAsyncComponent(() => import('../SpectrumLibrary.vue'));
const variant = useVariant();
const editing = useEditing();
const navigation = useNavigation();
const files = useFiles();
const notices = useNotices();
const grid = useTemplateRef('grid');
const showAll = useRemembered('tables.allColumns', z.boolean(), false);
const inspecting = useRemembered('tables.inspector', z.boolean(), true);
const filter = ref('');
const choosingSpectrum = ref(false);

const page = ref(navigation.subject ?? editing.selected?.list ?? 'buses');
const list = computed(() => tabledLists.find(({ key }) => key === page.value));
const rows = computed(() => itemsOf(variant.draft, page.value));
const columns = computed(() =>
  list.value
    ? shownColumns(list.value, {
        rows: rows.value,
        faults: variant.faults,
        threePhase: isThreePhase(variant.draft),
        showAll: showAll.value,
      })
    : [],
);

function selectRow(index: number | undefined): void {
  editing.selectAll(index === undefined ? [] : [{ list: page.value, index }]);
}

function open(next: string): void {
  page.value = next;
  filter.value = '';
  selectRow(rows.value.length > 0 ? 0 : undefined);
}

async function show(path: readonly (string | number)[]): Promise<void> {
  const [, index, ...rest] = path;
  open(pageOf(path));
  if (typeof index === 'number') selectRow(index);
  await nextTick();
  await grid.value?.show(typeof index === 'number' ? index : rows.value.length, rest);
}

if (editing.selected?.list === page.value) void show([page.value, editing.selected.index]);
else open(page.value);

watch(
  () => navigation.revealed,
  (place) => {
    if (!place?.path || place.path[0] === 'studies') return;
    navigation.revealed = undefined;
    void show(place.path);
  },
  { immediate: true },
);

// What the inspector adds is shown in the table too.
watch(
  () => editing.focusRequests,
  () =>
    editing.selected?.list === page.value && grid.value?.show(editing.selected.index, [], !inspecting.value),
);

function addRow(): void {
  const added = list.value;
  if (added) void editing.add((draft) => addItem(draft, added, {}, language.value), added.one);
}

async function inspect(): Promise<void> {
  inspecting.value = true;
  await nextTick();
  editing.focusRequests++;
}

async function exportTable(format: 'xlsx' | 'csv'): Promise<void> {
  if (!list.value) return;
  const content = tableContent(list.value, columns.value, rows.value);
  notices.saved(await attempt(api.call('table/export', { name: say(list.value.many), format, ...content })));
}

const exports = computed<(MenuItem | 'divider')[]>(() => [
  {
    label: t('This table to Excel…', 'Esta tabela para Excel…'),
    disabled: !list.value,
    run: () => exportTable('xlsx'),
  },
  {
    label: t('This table to CSV…', 'Esta tabela para CSV…'),
    disabled: !list.value,
    run: () => exportTable('csv'),
  },
  'divider',
  {
    label: t('The whole case to Excel…', 'O caso inteiro para Excel…'),
    run: () => files.exportVariant(variant.id ?? '', 'xlsx'),
  },
  {
    label: t('The whole case to CSV…', 'O caso inteiro para CSV…'),
    run: () => files.exportVariant(variant.id ?? '', 'csv'),
  },
  { label: t('Excel template…', 'Modelo em Excel…'), run: files.exportTemplate },
  'divider',
  { label: t('Import as a new variant…', 'Importar como nova variante…'), run: () => files.importNetwork() },
]);
</script>

<template>
  <ScreenPage class="tables" :title="t('Tables', 'Tabelas')" flush>
    <template #actions>
      <template v-if="list">
        <SearchBox
          v-model="filter"
          :label="t('Filter the rows', 'Filtrar as linhas')"
          @keydown.enter="grid?.focus()"
        />
        <NCheckbox v-model:checked="showAll">{{ t('All columns', 'Todas as colunas') }}</NCheckbox>
        <NButton v-if="list.key === 'spectra'" @click="choosingSpectrum = true">
          <template #icon><Library /></template>{{ t('From the library…', 'Da biblioteca…') }}
        </NButton>
        <NButton @click="addRow"
          ><template #icon><Plus /></template>{{ t('Add a row', 'Adicionar item') }}</NButton
        >
      </template>
      <MenuButton :items="exports" placement="bottom-end">
        <NButton
          ><template #icon><Download /></template>{{ t('Excel and CSV', 'Excel e CSV') }}</NButton
        >
      </MenuButton>
      <IconButton
        v-if="list"
        :icon="PanelRight"
        :label="t('Show the inspector', 'Mostrar o inspetor')"
        :pressed="inspecting"
        @click="inspecting = !inspecting"
      />
    </template>
    <template #side><TableIndex :page @open="open" /></template>
    <div class="workspace">
      <template v-if="list">
        <DataGrid
          :key="`${variant.id} ${list.key}`"
          ref="grid"
          class="grow"
          :label="say(list.many)"
          :item-name="list.one"
          :all-columns="allColumnsOf(list)"
          :path="[list.key]"
          :draft="variant.draft"
          :faults="variant.faults"
          :rows
          :columns
          :filter
          @edit="editing.edit"
          @remove="editing.remove($event.map((index) => ({ list: page, index })))"
          @select="selectRow"
          @open="inspect"
        />
        <InspectorPanel
          v-if="inspecting"
          :class="{ wide: list.key === 'spectra' || list.key === 'scenarios' }"
          @leave="grid?.focus()"
        />
      </template>
      <CaseSettings v-else :page="page === 'limits' ? 'limits' : 'case'" />
    </div>
    <DeletionDialog />
    <SpectrumLibrary v-if="choosingSpectrum" @close="choosingSpectrum = false" />
  </ScreenPage>
</template>

<style scoped>
.tables {
  --side-width: 196px;
}

.workspace {
  display: flex;
  height: 100%;
}

.workspace .wide {
  width: 460px;
}
</style>
