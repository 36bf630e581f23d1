<script setup lang="ts">
import { computed, provide } from 'vue';
import type { z } from 'zod';
import type { Draft, Patch } from '../../core/api/patch.ts';
import type { Path } from '../../core/case/schema-walk.ts';
import { describeSchema } from '../../core/editing/fields.ts';
import type { Fault } from '../../core/language/faults.ts';
import type { Words } from '../../core/language/text.ts';
import FieldGroup from './FieldGroup.vue';
import { faultsWithin, formContext } from './form-context.ts';

/** A form for any object that a labelled schema describes. It changes nothing itself: it emits patches. */
const {
  schema,
  path = [],
  draft = {},
  faults = [],
  omit = [],
} = defineProps<{
  schema: z.core.$ZodType;
  value: unknown;
  /** Where `value` lies. The paths of patches and of faults start with it. */
  path?: Path;
  /** Supplies the names that references can take. */
  draft?: Draft;
  faults?: readonly Fault[];
  omit?: readonly string[];
}>();
const emit = defineEmits<{ edit: [patches: Patch[], label: Words] }>();
const field = computed(() => ({ ...describeSchema(schema), required: true }));
const ownFaults = computed(() => faultsWithin(faults, path));

provide(formContext, {
  get draft() {
    return draft;
  },
  get faults() {
    return ownFaults.value;
  },
  edit: (patches, label) => emit('edit', patches, label),
});
</script>

<template>
  <FieldGroup :key="path.join()" :field :value :path :omit />
</template>
