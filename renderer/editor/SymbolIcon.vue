<script setup lang="ts">
import { computed } from 'vue';
import { branchSymbol, shuntSymbol, symbols, type OneLineSymbol } from '../../core/diagram/symbols.ts';
import { findList, type Item } from '../../core/editing/case-lists.ts';
import { terminalsOf } from '../../core/editing/new-element.ts';

/** The one-line symbol of a list's elements, as an icon. */
const { list, item = {}, size = 22 } = defineProps<{ list: string; item?: Item; size?: number }>();

const others: Record<string, OneLineSymbol> = {
  buses: { length: 0, solid: 'M-17-2.5h34v5h-34Z' },
  lines: { length: 0, lines: 'M0-16v32', solid: 'M-9-18h18v3h-18ZM-9 15h18v3h-18Z' },
  seriesImpedances: { length: 0, lines: `M0-18v9${symbols.seriesReactor.lines}v9` },
  regulators: { ...symbols.regulator, length: 0 },
  spectra: { length: 0, solid: 'M-14-13h4v26h-4ZM-4-3h4v16h-4ZM6 5h4v8h-4Z' },
};

const drawn = computed<{ symbol: OneLineSymbol; lead?: number }>(() => {
  const known = findList(list);
  const terminals = known ? terminalsOf(known) : 0;
  if (Object.hasOwn(others, list)) return { symbol: others[list] };
  if (terminals === 1) return { symbol: symbols[shuntSymbol(list, item)], lead: 7 };
  if (terminals === 2)
    return { symbol: { ...symbols[branchSymbol(list, item, false) ?? 'seriesElement'], length: 0 } };
  return { symbol: { length: 0, lines: 'M-13-10h26M-13 0h26M-13 10h26' } };
});
</script>

<template>
  <svg
    :width="size"
    :height="size"
    viewBox="-23 -23 46 46"
    fill="none"
    stroke="currentColor"
    stroke-width="2.4"
    stroke-linejoin="round"
    aria-hidden="true"
  >
    <g :transform="`translate(0 ${((drawn.lead ?? 0) - drawn.symbol.length) / 2})`">
      <path v-if="drawn.lead" :d="`M0 0v-${drawn.lead}`" />
      <path :d="drawn.symbol.body" />
      <path :d="drawn.symbol.lines" />
      <path :d="drawn.symbol.solid" fill="currentColor" />
    </g>
  </svg>
</template>

<style scoped>
svg {
  flex: none;
}
</style>
