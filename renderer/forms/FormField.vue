<script setup lang="ts">
import { CircleHelp } from '@lucide/vue';
import { computed, useId } from 'vue';
import type { Path } from '../../core/case/schema-walk.ts';
import { holdsGroups, labelWithUnit, type Field } from '../../core/editing/fields.ts';
import { say } from '../language.ts';
import FieldGroup from './FieldGroup.vue';
import { faultsWithin, sayCause, useForm } from './form-context.ts';
import ItemList from './ItemList.vue';
import NameList from './NameList.vue';
import OptionSelect from './OptionSelect.vue';
import ValueInput from './ValueInput.vue';

/** One field: its label, the control that suits its shape, and its faults. */
const { field, value, path } = defineProps<{ field: Field; value: unknown; path: Path }>();
const emit = defineEmits<{ change: [value: unknown] }>();
const form = useForm();
const id = useId();

/** Of a union that can be a group, the alternative that the value is now. */
const shaped = computed<Field>(() => {
  if (field.shape.kind !== 'either' || !holdsGroups(field)) return field;
  const isList = (one: Field): boolean => one.shape.kind === 'list';
  const fitting = field.shape.alternatives.find(
    (one) => holdsGroups(one) && isList(one) === Array.isArray(value),
  );
  return fitting && typeof value === 'object' ? { ...field, shape: fitting.shape } : field;
});

const control = computed(() => {
  const { shape } = shaped.value;
  if (shape.kind === 'group' || shape.kind === 'variants') return 'group';
  if (shape.kind === 'boolean' || shape.kind === 'choice') return shape.kind;
  if (shape.kind !== 'list') return 'value';
  if (holdsGroups(shaped.value)) return 'items';
  if (shape.item.shape.kind === 'list') return 'matrix';
  return shape.item.refersTo !== undefined || shape.item.shape.kind === 'choice' ? 'names' : 'value';
});
const isSection = computed(() => control.value === 'group' || control.value === 'items');
const faults = computed(() => {
  const within = faultsWithin(form.faults, path);
  if (control.value === 'group') return [];
  return control.value === 'items'
    ? within.filter((fault) => fault.path?.length === path.length)
    : within.slice(0, 3);
});
/** Free text, such as a name, can be given more width than a number. */
const isProse = computed(
  () => field.shape.kind === 'text' && !field.refersTo && field.fallback === undefined,
);
const label = computed(() => say(labelWithUnit(field)));
const attributes = computed(() => ({
  id,
  'aria-invalid': faults.value.length > 0,
  'aria-describedby': `${id}-about`,
}));

function tick(event: Event): void {
  const checked = event.target instanceof HTMLInputElement && event.target.checked;
  emit('change', !field.required && checked === field.fallback ? undefined : checked);
}
</script>

<template>
  <div v-if="isSection" class="section" role="group" :aria-labelledby="id">
    <div class="row heading">
      <h4 :id>{{ label }}</h4>
      <span v-if="field.help" class="muted small grow">{{ say(field.help) }}</span>
    </div>
    <FieldGroup
      v-if="control === 'group'"
      :field="shaped"
      :value
      :path
      :on-clear="field.required ? undefined : () => emit('change', undefined)"
    />
    <ItemList v-else :field="shaped" :value :path @clear="emit('change', field.required ? [] : undefined)" />
    <p v-for="(fault, index) in faults" :key="index" class="cause">{{ sayCause(fault) }}</p>
  </div>
  <div v-else class="field" :class="[control, { prose: isProse }]" :title="field.help && say(field.help)">
    <label v-if="control === 'boolean'" class="row tick">
      <input
        v-bind="attributes"
        type="checkbox"
        :checked="(value ?? field.fallback) === true"
        @change="tick"
      />
      {{ label }}
    </label>
    <template v-else>
      <div class="caption muted small">
        <label :for="id">{{ label }}</label>
        <CircleHelp v-if="field.help" :size="12" aria-hidden="true" />
      </div>
      <OptionSelect
        v-if="control === 'choice'"
        v-bind="attributes"
        :field
        :value
        @change="emit('change', $event)"
      />
      <NameList
        v-else-if="control === 'names'"
        v-bind="attributes"
        :field
        :value
        @change="emit('change', $event)"
      />
      <ValueInput
        v-else
        v-bind="attributes"
        :field
        :value
        :matrix="control === 'matrix'"
        @change="emit('change', $event)"
      />
    </template>
    <div :id="`${id}-about`" class="about">
      <p v-for="(fault, index) in faults" :key="index" class="cause">{{ sayCause(fault) }}</p>
      <p v-if="field.help" class="help small">{{ say(field.help) }}</p>
    </div>
  </div>
</template>

<style scoped>
.section {
  display: grid;
  min-width: 0;
  margin-bottom: 10px;
  padding-top: 8px;
  border-top: 1px solid var(--line);
  gap: 6px;
  grid-column: 1 / -1;
}

/* Or the fields after it would seem to be its own. */
.section:has(+ .field) {
  padding-bottom: 10px;
  border-bottom: 1px solid var(--line);
}

.heading {
  flex-wrap: wrap;
  align-items: baseline;
  row-gap: 0;
}

.heading .grow {
  min-width: 200px;
}

/* Labels, boxes and faults each line up along a row, however many lines a label takes. */
.field {
  position: relative;
  display: grid;
  min-width: 0;
  grid-row: span 3;
  grid-template-columns: minmax(0, 1fr);
  grid-template-rows: subgrid;
}

.prose {
  grid-column: var(--prose-columns, auto);
}

.names,
.matrix {
  grid-column: 1 / -1;
}

.caption {
  display: flex;
  align-items: flex-end;
  align-self: end;
  padding-bottom: 3px;
  line-height: 1.25;
}

.caption svg {
  margin: 0 0 2px 3px;
  opacity: 0.7;
}

.tick {
  min-height: 30px;
  grid-row: 2;
  line-height: 1.25;
  cursor: pointer;
}

.tick input {
  width: 15px;
  height: 15px;
  flex: none;
  margin: 0;
  accent-color: var(--accent);
}

.about {
  padding-bottom: 10px;
  grid-row: 3;
}

.about .cause {
  padding-top: 2px;
}

/* The pointer gets the help as a tooltip; the keyboard gets it here, over the fields below. */
.help {
  position: absolute;
  z-index: 3;
  right: 0;
  left: 0;
  display: none;
  margin-top: 3px;
  padding: 4px 8px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--raised);
  box-shadow: var(--shadow);
  color: var(--muted);
  line-height: 1.3;
  pointer-events: none;
}

.field:has(:focus-visible):not(:hover) .help {
  display: block;
}
</style>
