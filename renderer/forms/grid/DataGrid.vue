<script setup lang="ts">
import { ArrowDownUp, Trash2 } from '@lucide/vue';
import { computed, nextTick, onBeforeUnmount, onMounted, ref, useId, useTemplateRef, watch } from 'vue';
import type { Draft, Patch } from '../../../core/api/patch.ts';
import type { Path } from '../../../core/case/schema-walk.ts';
import type { Item } from '../../../core/editing/case-lists.ts';
import { typedValue } from '../../../core/editing/cell-text.ts';
import type { Column } from '../../../core/editing/columns.ts';
import { holdsGroups } from '../../../core/editing/fields.ts';
import { decimalMarks } from '../../../core/editing/number-text.ts';
import type { Fault } from '../../../core/language/faults.ts';
import type { Words } from '../../../core/language/text.ts';
import IconButton from '../../design/IconButton.vue';
import { language, say, t } from '../../language.ts';
import { changeLabel, faultsWithin, sayCause } from '../form-context.ts';
import { sequence, useCellRange, type CellPlace } from './cell-range.ts';
import CellEditor from './CellEditor.vue';
import { faultsByRow, HEADER_HEIGHT, ROW_HEIGHT, textOf, widthOf } from './grid-cells.ts';
import './grid.css';
import GridHeader from './GridHeader.vue';
import GridRow from './GridRow.vue';
import { useRangeEdits } from './range-edits.ts';
import { useRowOrder } from './row-order.ts';

/** A spreadsheet over a list. Only the rows in view exist in the page. It changes nothing itself: it emits patches. */
const props = defineProps<{
  label: string;
  rows: readonly Item[];
  columns: readonly Column[];
  /** With those that are hidden, which a pasted row of headers can still name. */
  allColumns?: readonly Column[];
  itemName?: Words;
  path: Path;
  draft: Draft;
  faults: readonly Fault[];
  filter?: string;
  /** As high as its rows and as wide as its place, for a list within a form. */
  compact?: boolean;
}>();
const emit = defineEmits<{
  edit: [patches: Patch[], label: Words];
  remove: [indices: number[]];
  /** The active row; none on the empty row at the end. */
  select: [index: number | undefined];
  /** A cell that holds a list of its own was asked to be edited. */
  open: [index: number];
}>();

const sheet = useTemplateRef('sheet');
const activeId = useId();
const { order, sort, sortBy, indexOf } = useRowOrder(props);
const { active, far, wholeRows, range, select, moveBy } = useCellRange(() => ({
  row: order.value.length,
  column: props.columns.length - 1,
}));
const { clear, selectedIndices } = useRangeEdits(props, {
  hasFocus: () => document.activeElement === sheet.value,
  range: () => range.value,
  indexOf,
  edit: (patches, label) => emit('edit', patches, label),
});

const viewport = ref({ top: 0, width: 0, height: 600 });
const measure = (): void => {
  if (sheet.value)
    viewport.value = {
      top: sheet.value.scrollTop,
      width: sheet.value.clientWidth,
      height: sheet.value.clientHeight,
    };
};
const resizes = new ResizeObserver(measure);
onMounted(() => sheet.value && resizes.observe(sheet.value));
onBeforeUnmount(() => resizes.disconnect());

const indexWidth = computed(() => (props.compact ? 34 : 54));
const widths = computed(() => {
  const natural = props.columns.map((column) => widthOf(column, props.rows, props.compact ? 56 : 78));
  const spare = viewport.value.width - natural.reduce((sum, width) => sum + width, indexWidth.value);
  return props.compact && spare > 0
    ? natural.map((width) => width + Math.floor(spare / natural.length))
    : natural;
});
const leftOf = (column: number): number =>
  widths.value.slice(0, column).reduce((sum, width) => sum + width, indexWidth.value);
const shownRows = computed(() => {
  const first = Math.min(order.value.length, Math.floor(viewport.value.top / ROW_HEIGHT));
  return sequence(
    Math.max(0, first - 4),
    Math.min(order.value.length, first + Math.ceil(viewport.value.height / ROW_HEIGHT) + 4),
  );
});
const rowFaults = computed(() => faultsByRow(props.faults, props.path));
const activeColumn = computed<Column | undefined>(() => props.columns[active.value.column]);
const activeIndex = computed(() => indexOf(active.value.row));
const activeFault = computed(() => {
  const inRow = rowFaults.value.get(activeIndex.value) ?? [];
  const inCell = faultsWithin(inRow, [...props.path, activeIndex.value, ...(activeColumn.value?.path ?? [])]);
  return inCell[0] ?? inRow.find((fault) => fault.path?.length === props.path.length + 1);
});

function scrollTo({ row, column }: CellPlace): void {
  const element = sheet.value;
  if (!element) return;
  const frozen = props.compact || column === 0 ? indexWidth.value : leftOf(1);
  const [top, bottom] = [row * ROW_HEIGHT, (row + 1) * ROW_HEIGHT + HEADER_HEIGHT - element.clientHeight];
  element.scrollTop = Math.min(top, Math.max(bottom, element.scrollTop));
  element.scrollLeft = Math.min(
    leftOf(column) - frozen,
    Math.max(leftOf(column + 1) - element.clientWidth, element.scrollLeft),
  );
}
watch(far, scrollTo, { flush: 'post' });
watch([order, () => props.columns.length], ([rows, columns], [before]) => {
  if (rows.length < before.length || range.value.right >= columns) select(active.value);
});
watch([activeIndex, () => props.rows.length], ([index, count]) =>
  emit('select', index < count ? index : undefined),
);

const editing = ref<{ replacing: boolean; key: number }>();
let edits = 0;
/** Enter returns to the column where a run of Tabs began, as in a spreadsheet. */
let tabbedFrom: number | undefined;

function beginEdit(replacing: boolean): void {
  if (!activeColumn.value) return;
  far.value = { ...active.value };
  wholeRows.value = false;
  if (!holdsGroups(activeColumn.value.field)) editing.value = { replacing, key: ++edits };
  else if (activeIndex.value < props.rows.length) emit('open', activeIndex.value);
}

function finishEdit(typed: string | undefined, key?: KeyboardEvent): void {
  const [column, { row }] = [activeColumn.value, active.value];
  const value =
    column && typed !== undefined
      ? typedValue(column.field, typed, { mark: decimalMarks[language.value] })
      : undefined;
  if (column && typed !== undefined) {
    emit(
      'edit',
      [{ op: 'set', path: [...props.path, activeIndex.value, ...column.path], value }],
      changeLabel(column),
    );
  }
  if (sheet.value?.contains(document.activeElement)) focus();
  editing.value = undefined;
  if (key?.key === 'Tab') tabbedFrom ??= active.value.column;
  if (key?.key !== 'Enter') return void (key && moveBy(key));
  // The row just begun is not in the list until it is saved, so the one after it is out of range for now.
  const next = {
    row: row + Number(row < order.value.length || value !== undefined),
    column: tabbedFrom ?? active.value.column,
  };
  active.value = far.value = next;
  tabbedFrom = undefined;
}

function onKey(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, altKey } = event;
  if (event.target !== sheet.value) return;
  if (key.startsWith('Arrow')) tabbedFrom = undefined;
  if (key === 'Delete' || key === 'Backspace') (wholeRows.value ? removeRows : clear)();
  else if ((key === 'Enter' && !ctrlKey && !metaKey) || key === 'F2' || (key === 'ArrowDown' && altKey))
    beginEdit(false);
  else if (key === 'ArrowUp' && altKey) sortByActive();
  else if (!moveBy(event)) {
    // The key is not stopped, so that it lands in the box that opens.
    if ((key.length === 1 || key === 'Dead') && !metaKey && (!ctrlKey || altKey)) beginEdit(true);
    return;
  }
  event.preventDefault();
}

function sortByActive(): void {
  if (activeColumn.value) sortBy(activeColumn.value);
}

function removeRows(): void {
  const indices = selectedIndices();
  if (indices.length > 0) emit('remove', indices);
}

function point(event: MouseEvent, row: number, extend: boolean): void {
  const column = Number(
    event.target instanceof Element && event.target.closest('[data-column]')?.getAttribute('data-column'),
  );
  if (event.type === 'mousedown') focus();
  else if (event.buttons !== 1 || document.activeElement !== sheet.value) return;
  tabbedFrom = undefined;
  select({ row, column }, extend, column < 0 && event.type === 'mousedown');
}

function focus(): void {
  sheet.value?.focus({ preventScroll: true });
}

/** Selects the cell of an item's field, or the item's first cell. */
async function show(index: number, path: Readonly<Path> = [], takeFocus = true): Promise<void> {
  await nextTick();
  const column = props.columns.findIndex((one) => one.path.every((step, depth) => step === path[depth]));
  const row = order.value.indexOf(index);
  select({ row: row < 0 ? order.value.length : row, column });
  if (takeFocus) focus();
}

defineExpose({ focus, show });
</script>

<template>
  <div class="data-grid" :class="{ compact }">
    <div
      ref="sheet"
      class="sheet"
      role="grid"
      tabindex="0"
      aria-multiselectable="true"
      :aria-label="label"
      :aria-rowcount="order.length + 2"
      :aria-activedescendant="activeId"
      :style="{
        '--row-height': `${ROW_HEIGHT}px`,
        '--header-height': `${HEADER_HEIGHT}px`,
        '--index-width': `${indexWidth}px`,
        '--sheet-width': `${leftOf(columns.length)}px`,
        '--column-widths': [indexWidth, ...widths].map((width) => `${width}px`).join(' '),
      }"
      @scroll.passive="measure"
      @keydown="onKey"
    >
      <GridHeader :columns :sort @sort="sortBy" />
      <div
        :style="{
          height: `${(order.length + 1) * ROW_HEIGHT}px`,
          paddingTop: `${shownRows[0] * ROW_HEIGHT}px`,
        }"
      >
        <GridRow
          v-for="row in shownRows"
          :key="row"
          :item="rows[indexOf(row)]"
          :columns
          :path="[...path, indexOf(row)]"
          :faults="rowFaults.get(indexOf(row))"
          :left="row >= range.top && row <= range.bottom ? range.left : undefined"
          :right="row >= range.top && row <= range.bottom ? range.right : undefined"
          :active="row === active.row ? active.column : undefined"
          :active-id="activeId"
          :aria-rowindex="row + 2"
          @mousedown.left.prevent="point($event, row, $event.shiftKey)"
          @mouseover="point($event, row, true)"
          @dblclick="beginEdit(false)"
        />
      </div>
      <div
        v-if="editing && activeColumn"
        :key="editing.key"
        class="cell-editor"
        :style="{
          top: `${HEADER_HEIGHT + active.row * ROW_HEIGHT}px`,
          left: `${leftOf(active.column)}px`,
          width: `${widths[active.column]}px`,
        }"
      >
        <CellEditor
          :column="activeColumn"
          :draft
          :initial="textOf(rows[activeIndex], activeColumn)"
          :replacing="editing.replacing"
          @done="finishEdit"
        />
      </div>
    </div>
    <footer class="row small">
      <span v-if="activeFault" class="cause grow" role="status">{{ sayCause(activeFault) }}</span>
      <span v-else class="muted grow ellipsis">
        {{
          activeColumn?.field.help && !compact
            ? say(activeColumn.field.help)
            : t('Type, or paste from a spreadsheet.', 'Digite, ou cole de uma planilha.')
        }}
      </span>
      <IconButton
        v-if="!compact"
        :icon="ArrowDownUp"
        :label="t('Sort by this column (Alt+↑)', 'Ordenar por esta coluna (Alt+↑)')"
        @click="sortByActive"
      />
      <IconButton
        :icon="Trash2"
        :label="t('Delete the selected rows', 'Excluir as linhas selecionadas')"
        :disabled="range.top >= order.length"
        @click="removeRows"
      />
    </footer>
  </div>
</template>
