<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import type { Column } from '../../../core/editing/columns.ts';
import { say, t } from '../../language.ts';
import type { Sort } from './row-order.ts';

const { sort = undefined } = defineProps<{ columns: readonly Column[]; sort?: Sort }>();
defineEmits<{ sort: [column: Column] }>();

function orderOf(column: Column): 'ascending' | 'descending' | undefined {
  if (sort?.key !== column.path.join()) return undefined;
  return sort.sign > 0 ? 'ascending' : 'descending';
}
</script>

<template>
  <div role="row" class="line head" aria-rowindex="1">
    <div role="columnheader" class="cell index" :aria-label="t('Row', 'Linha')" />
    <div
      v-for="(column, at) in columns"
      :key="at"
      role="columnheader"
      class="cell"
      :class="{ number: column.field.shape.kind === 'number' }"
      :title="column.field.help && say(column.field.help)"
      :aria-sort="orderOf(column)"
      @click="$emit('sort', column)"
    >
      <span>
        {{ say(column.label) }} <span v-if="column.unit" class="muted">({{ column.unit }})</span>
      </span>
      <component
        :is="orderOf(column) === 'ascending' ? ArrowUp : ArrowDown"
        v-if="orderOf(column)"
        :size="12"
      />
    </div>
  </div>
</template>
