<script setup lang="ts">
import { computed } from 'vue';
import { z } from 'zod';
import { itemsOf } from '../../../core/editing/case-lists.ts';
import { text } from '../../../core/language/text.ts';
import type { Table } from '../../../core/presentation/blocks.ts';
import { terms } from '../../../core/presentation/terms.ts';
import { criteriaOrDefault } from '../../../core/studies/harmonics/judge.ts';
import { criteriaFields } from '../../../core/studies/shared-settings.ts';
import BlockList from '../../blocks/BlockList.vue';
import { useVariant } from '../../stores/variant.ts';

/** The voltage limits that the case's standard and own limits come to, at each of its voltage levels. */
const variant = useVariant();
const ORDERS = [2, 3, 5, 7, 11, 13];
const criteriaSchema = z.object(criteriaFields);

const table = computed<Table | undefined>(() => {
  const settings = criteriaSchema.safeParse(variant.draft).data;
  const levels = new Set(
    itemsOf(variant.draft, 'buses').flatMap(({ kv }) => (typeof kv === 'number' && kv > 0 ? kv : [])),
  );
  if (!settings || levels.size === 0) return undefined;
  const criteria = criteriaOrDefault(settings, {});
  const totals = [terms.thd, text('Odd', 'Ímpares'), text('Even', 'Pares'), text('Triplen', 'Múlt. de 3')];
  return {
    kind: 'table',
    title: text('Voltage limits in force', 'Limites de tensão em vigor'),
    caption: criteria.title,
    columns: [
      { label: terms.voltage, unit: 'kV' },
      ...[...totals, ...ORDERS.map((order) => `h${order}`)].map((label) => ({ label, unit: '%' })),
    ],
    rows: [...levels]
      .sort((a, b) => b - a)
      .map((kv) => {
        const limits = criteria.voltageLimits(kv);
        const values = [
          limits?.thdPercent,
          limits?.oddPercent,
          limits?.evenPercent,
          limits?.triplenPercent,
          ...ORDERS.map((order) => limits?.ihdPercent?.(order)),
        ];
        return [kv, ...values.map((value) => value ?? null)];
      }),
  };
});
</script>

<template>
  <BlockList v-if="table" :blocks="[table]" />
</template>
