<script setup lang="ts">
import { computed } from 'vue';
import { decimalMarks, parseEitherNumber, writeNumber } from '../../../core/editing/number-text.ts';
import CommitInput from '../../design/CommitInput.vue';
import { language } from '../../language.ts';

/** A number to drag or to type. Without `step` the slider is logarithmic. A typed value may lie beyond its ends. */
const { value, min, max, step } = defineProps<{
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  unit?: string;
  hint?: string;
}>();
const emit = defineEmits<{ change: [value: number] }>();

const logarithmicSteps = 90;
const mark = computed(() => decimalMarks[language.value]);
const steps = computed(() => (step ? Math.round((max - min) / step) : logarithmicSteps));
const position = computed(() =>
  step ? (value - min) / step : (logarithmicSteps * Math.log(value / min)) / Math.log(max / min),
);

function drag({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return;
  const at = target.valueAsNumber;
  const exact = step ? min + at * step : min * (max / min) ** (at / logarithmicSteps);
  const round = Number(exact.toPrecision(step ? 10 : 2));
  // Rounding must not hold the slider where it is, or the arrow keys could never move it.
  emit('change', round === value ? Number(exact.toPrecision(3)) : round);
}

function type(typed: string): void {
  const number = parseEitherNumber(typed, mark.value);
  if (number !== undefined && number > 0) emit('change', number);
}
</script>

<template>
  <div class="drag-field">
    <div class="row">
      <span class="muted small grow">{{ label }}</span>
      <CommitInput class="box" size="small" :label="label" :value="writeNumber(value, mark)" @commit="type" />
      <span class="muted small unit">{{ unit }}</span>
    </div>
    <input
      type="range"
      :aria-label="label"
      :aria-valuetext="writeNumber(value, mark)"
      min="0"
      :max="steps"
      :value="Math.round(position)"
      @input="drag"
    />
    <span v-if="hint" class="muted small">{{ hint }}</span>
  </div>
</template>

<style scoped>
.drag-field {
  display: grid;
  gap: 2px;
}

.row {
  gap: 4px;
}

.box {
  width: 68px;
  flex: none;
  text-align: right;
}

.unit {
  width: 26px;
  flex: none;
}

input[type='range'] {
  width: 100%;
  margin: 2px 0;
  accent-color: var(--accent);
  cursor: pointer;
}
</style>
