<script setup lang="ts">
import { computed } from 'vue';
import {
  columnMeaningSchema,
  columnUses,
  measureUses,
  type ColumnMeaning,
  type ColumnUse,
} from '../../../core/measurements/read-options.ts';
import { phaseName, phases, quantities, quantityNames } from '../../../core/measurements/recording.ts';
import { say, t } from '../../language.ts';
import ChoiceSelect from '../../design/ChoiceSelect.vue';

/** Five cells of a table's row, in which the meaning of a column is corrected. */
const { meaning, name } = defineProps<{ meaning: ColumnMeaning; name: string }>();
const emit = defineEmits<{ change: [meaning: ColumnMeaning] }>();

const isChannel = (use: ColumnUse): boolean =>
  use === 'samples' || measureUses.some((measure) => measure === use);
const hasOrder = (use: ColumnUse): boolean => use === 'harmonic' || use === 'angle';

function unitsOf({ use, quantity }: ColumnMeaning): string[] {
  const absolute = quantity === 'current' ? ['A', 'kA', 'mA'] : ['V', 'kV', 'mV'];
  const units: Partial<Record<ColumnUse, string[]>> = {
    rms: absolute,
    samples: absolute,
    thd: ['%', 'pu'],
    harmonic: ['%', ...absolute, 'pu'],
    angle: ['°', 'rad'],
    elapsed: ['s', 'ms', 'µs', 'ns'],
  };
  return units[use] ?? [];
}

const uses = computed(() =>
  columnMeaningSchema.shape.use.options.map((value) => ({ value, label: say(columnUses[value]) })),
);
const unknown = computed(() => (meaning.use === 'samples' ? [{ value: undefined, label: '—' }] : []));
const units = computed(() =>
  [...new Set([meaning.unit, ...unitsOf(meaning)])].map((value) => ({ value, label: value ?? '—' })),
);

/** Fills in what the new use needs, and drops what it does not. */
function change(changes: Partial<ColumnMeaning>): void {
  const { use, quantity = 'voltage', phase = 1, order, unit } = { ...meaning, ...changes };
  const next: ColumnMeaning = {
    use,
    ...(isChannel(use) && { quantity, phase }),
    ...(hasOrder(use) && { order }),
  };
  const fitting = unitsOf(next);
  emit('change', { ...next, unit: fitting.length === 0 || fitting.includes(unit ?? '') ? unit : fitting[0] });
}

function typeOrder({ target }: Event): void {
  if (target instanceof HTMLInputElement)
    change({ order: columnMeaningSchema.shape.order.safeParse(target.valueAsNumber).data });
}
</script>

<template>
  <td>
    <ChoiceSelect
      :label="`${name}: ${t('holds', 'contém')}`"
      :options="uses"
      :value="meaning.use"
      @change="change({ use: $event })"
    />
  </td>
  <td>
    <ChoiceSelect
      v-if="isChannel(meaning.use)"
      :label="`${name}: ${t('quantity', 'grandeza')}`"
      :options="[...unknown, ...quantities.map((value) => ({ value, label: say(quantityNames[value]) }))]"
      :value="meaning.quantity"
      @change="change({ quantity: $event })"
    />
  </td>
  <td>
    <ChoiceSelect
      v-if="isChannel(meaning.use)"
      :label="`${name}: ${t('phase', 'fase')}`"
      :options="[...unknown, ...phases.map((value) => ({ value, label: phaseName(value) }))]"
      :value="meaning.phase"
      @change="change({ phase: $event })"
    />
  </td>
  <td>
    <input
      v-if="hasOrder(meaning.use)"
      class="control"
      type="number"
      min="1"
      max="200"
      :aria-label="`${name}: ${t('order', 'ordem')}`"
      :value="meaning.order"
      @change="typeOrder"
      @keydown.enter.prevent="typeOrder"
    />
  </td>
  <td>
    <ChoiceSelect
      v-if="unitsOf(meaning).length > 0"
      :label="`${name}: ${t('unit', 'unidade')}`"
      :options="units"
      :value="meaning.unit"
      @change="change({ unit: $event })"
    />
    <span v-else class="muted">{{ meaning.unit }}</span>
  </td>
</template>
