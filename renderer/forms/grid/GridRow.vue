<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { valueAt, type Path } from '../../../core/case/schema-walk.ts';
import type { Item } from '../../../core/editing/case-lists.ts';
import { cellText } from '../../../core/editing/cell-text.ts';
import type { Column } from '../../../core/editing/columns.ts';
import { holdsGroups } from '../../../core/editing/fields.ts';
import type { Fault } from '../../../core/language/faults.ts';
import { language, t } from '../../language.ts';
import { faultsWithin, sayCause } from '../form-context.ts';
import { shownText } from './grid-cells.ts';

/** One row of a table. Without an `item`, it is the empty row at the end, where a new one is typed. */
const {
  item = undefined,
  columns,
  path,
  faults = [],
  left = undefined,
  right = undefined,
  active = undefined,
} = defineProps<{
  item?: Item;
  columns: readonly Column[];
  path: Path;
  faults?: Fault[];
  /** The selected columns, and the active one, if they are in this row. */
  left?: number;
  right?: number;
  active?: number;
  activeId: string;
}>();

const cells = computed(() =>
  columns.map((column, at) => {
    const { field } = column;
    const causes = faultsWithin(faults, [...path, ...column.path]).map(sayCause);
    const isEmpty = valueAt(item, column.path) === undefined;
    const hint = item ? cellText(field, field.fallback, language.value) : at === 0 ? t('New…', 'Novo…') : '';
    return {
      text: item && !isEmpty ? shownText(item, column) : hint,
      cause: causes.join(' ') || undefined,
      classes: {
        number: field.shape.kind === 'number' && item,
        hint: isEmpty,
        nested: holdsGroups(field) && !isEmpty,
      },
    };
  }),
);
</script>

<template>
  <div role="row" class="line" :class="{ off: item?.inService === false }">
    <div
      role="rowheader"
      class="cell index"
      :class="{ marked: left !== undefined }"
      data-column="-1"
      :title="faults.map(sayCause).join('\n')"
    >
      <TriangleAlert v-if="faults.length > 0" :size="12" />
      {{ item ? Number(path.at(-1)) + 1 : '+' }}
    </div>
    <div
      v-for="(cell, at) in cells"
      :id="at === active ? activeId : undefined"
      :key="at"
      role="gridcell"
      class="cell"
      :class="[cell.classes, { active: at === active }]"
      :data-column="at"
      :aria-selected="left !== undefined && right !== undefined && at >= left && at <= right"
      :aria-invalid="cell.cause !== undefined || undefined"
      :title="cell.cause"
    >
      {{ cell.text }}
    </div>
  </div>
</template>
