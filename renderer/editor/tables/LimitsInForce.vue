<script setup lang="ts">
import { computed } from 'vue';
import { itemsOf } from '../../../core/editing/case-lists.ts';
import { text, type Words } from '../../../core/language/text.ts';
import type { Table } from '../../../core/presentation/blocks.ts';
import { terms } from '../../../core/presentation/terms.ts';
import type { VoltageLimits } from '../../../core/standards/standard.ts';
import { criteriaOrDefault } from '../../../core/studies/harmonics/judge.ts';
import BlockList from '../../blocks/BlockList.vue';
import { criteriaIn } from '../../results/criteria.ts';
import { useVariant } from '../../stores/variant.ts';

/** The voltage limits that the case's standard and own limits come to, at each of its voltage levels. */
const variant = useVariant();
const ORDERS = [2, 3, 5, 7, 11, 13];

const clauses: { label: Words; limitIn(limits: VoltageLimits): number | undefined }[] = [
  { label: terms.thd, limitIn: (limits) => limits.thdPercent },
  { label: text('Odd', 'Ímpares'), limitIn: (limits) => limits.oddPercent },
  { label: text('Even', 'Pares'), limitIn: (limits) => limits.evenPercent },
  { label: text('Triplen', 'Múlt. de 3'), limitIn: (limits) => limits.triplenPercent },
  ...ORDERS.map((order) => ({
    label: `h${order}`,
    limitIn: (limits: VoltageLimits) => limits.ihdPercent(order),
  })),
];

const table = computed<Table | undefined>(() => {
  const settings = criteriaIn(variant.draft);
  const levels = new Set(
    itemsOf(variant.draft, 'buses').flatMap(({ kv }) => (typeof kv === 'number' && kv > 0 ? kv : [])),
  );
  if (!settings || levels.size === 0) return undefined;
  const criteria = criteriaOrDefault(settings, {});
  const kvs = [...levels].sort((a, b) => b - a);
  const columns = clauses
    .map(({ label, limitIn }) => ({
      label,
      values: kvs.map(criteria.voltageLimits).map((limits) => (limits && limitIn(limits)) ?? null),
    }))
    .filter(({ values }) => values.some((value) => value !== null));
  return {
    kind: 'table',
    title: text('Voltage limits in force', 'Limites de tensão em vigor'),
    caption: criteria.title,
    columns: [{ label: terms.voltage, unit: 'kV' }, ...columns.map(({ label }) => ({ label, unit: '%' }))],
    rows: kvs.map((kv, row) => [kv, ...columns.map(({ values }) => values[row])]),
  };
});
</script>

<template>
  <BlockList v-if="table" :blocks="[table]" />
</template>
