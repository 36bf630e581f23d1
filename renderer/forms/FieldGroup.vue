<script setup lang="ts">
import { ChevronDown, ChevronRight } from '@lucide/vue';
import { computed, ref } from 'vue';
import { isRecord, type Path } from '../../core/case/schema-walk.ts';
import { isThreePhase } from '../../core/editing/case-lists.ts';
import { discriminatorField, fieldsWithin, switchedVariant, type Field } from '../../core/editing/fields.ts';
import { text } from '../../core/language/text.ts';
import { t } from '../language.ts';
import { changeLabel, faultsWithin, sayCause, useForm } from './form-context.ts';
import FormField from './FormField.vue';

/** The fields of a group, side by side where there is room. Advanced ones are folded while they are empty. */
const {
  field,
  value,
  path,
  omit = [],
  onClear = undefined,
} = defineProps<{
  field: Field;
  value: unknown;
  path: Path;
  omit?: readonly string[];
  /** Takes the whole group away, which emptying the last field of an optional group does. */
  onClear?: () => void;
}>();
const form = useForm();
const unfolded = ref(false);
const values = computed(() => (isRecord(value) ? value : {}));
const known = computed(() => fieldsWithin(field, value));

function isInUse({ key }: Field): boolean {
  return values.value[key] !== undefined || faultsWithin(form.faults, [...path, key]).length > 0;
}

const offered = computed(() =>
  known.value.filter((one) => {
    const isFixed =
      one.shape.kind === 'choice' && one.shape.options.length === 1 && one.required && !one.choices;
    const applies = !one.threePhase || isThreePhase(form.draft) || isInUse(one);
    return applies && !omit.includes(one.key) && !(isFixed && field.shape.kind === 'group');
  }),
);
const usual = computed(() => offered.value.filter((one) => !one.advanced));
const advanced = computed(() => offered.value.filter((one) => one.advanced));
const shown = computed(() => [
  ...usual.value,
  ...advanced.value.filter((one) => unfolded.value || isInUse(one)),
]);
const foldable = computed(() => advanced.value.filter((one) => !isInUse(one)).length);

/** Faults of the group as a whole, and of keys that are not fields of it. */
const strayFaults = computed(() =>
  faultsWithin(form.faults, path).filter((fault) => {
    const key = fault.path?.[path.length];
    return !known.value.some((one) => one.key === key) && !omit.some((one) => one === key);
  }),
);

function change(changed: Field, next: unknown): void {
  const { shape } = field;
  const isLast = next === undefined && Object.keys(values.value).every((key) => key === changed.key);
  const isTag = shape.kind === 'variants' && changed.key === shape.discriminator;
  if (onClear && (isLast || (isTag && next === undefined))) return onClear();
  const patch = isTag
    ? { path, value: switchedVariant(field, value, next) }
    : { path: [...path, changed.key], value: next };
  form.edit([{ op: 'set', ...patch }], changeLabel(changed));
}

/** An optional choice between variants can be left empty. */
function fieldShown(one: Field): Field {
  const { shape } = field;
  const isTag = shape.kind === 'variants' && one.key === shape.discriminator;
  return isTag ? { ...discriminatorField(shape), required: field.required } : one;
}

function removeKey(at: Path = []): void {
  form.edit([{ op: 'remove', path: at }], text('Remove an unknown field', 'Remover um campo desconhecido'));
}
</script>

<template>
  <div class="fields">
    <p v-for="(fault, index) in strayFaults" :key="index" class="cause whole">
      {{ sayCause(fault) }}
      <button v-if="fault.code === 'unknown-key'" type="button" class="link" @click="removeKey(fault.path)">
        {{ t('Remove it', 'Remover') }}
      </button>
    </p>
    <FormField
      v-for="one in shown"
      :key="one.key"
      :field="fieldShown(one)"
      :value="values[one.key]"
      :path="[...path, one.key]"
      @change="change(one, $event)"
    />
    <button
      v-if="foldable > 0"
      type="button"
      class="link row small whole fold"
      :aria-expanded="unfolded"
      @click="unfolded = !unfolded"
    >
      <component :is="unfolded ? ChevronDown : ChevronRight" :size="14" />
      {{ unfolded ? t('Fewer fields', 'Menos campos') : `${t('More fields', 'Mais campos')} (${foldable})` }}
    </button>
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  min-width: 0;
  align-content: start;
  margin-bottom: -10px;
  gap: 0 10px;
  grid-template-columns: repeat(auto-fill, minmax(min(100%, var(--field-width, 190px)), 1fr));
}

.whole {
  margin-bottom: 10px;
  grid-column: 1 / -1;
}

.fold {
  gap: 2px;
  justify-self: start;
}
</style>
