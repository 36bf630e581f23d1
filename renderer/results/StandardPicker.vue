<script setup lang="ts">
import { NButton, NSelect } from 'naive-ui';
import { computed, ref } from 'vue';
import type { Patch } from '../../core/api/patch.ts';
import { isRecord } from '../../core/case/schema-walk.ts';
import { text, type Words } from '../../core/language/text.ts';
import { DEFAULT_STANDARD, standards } from '../../core/standards/standards.ts';
import ModalDialog from '../design/ModalDialog.vue';
import SchemaForm from '../forms/SchemaForm.vue';
import { say, t } from '../language.ts';
import { useVariant } from '../stores/variant.ts';
import { criteriaSchema } from './criteria.ts';

const OWN = 'own';
const variant = useVariant();
const editingLimits = ref(false);

const hasLimits = ({ limits }: Record<string, unknown>): boolean =>
  isRecord(limits) && Object.keys(limits).length > 0;

/** The study, if it names criteria of its own. Otherwise the case, whose criteria bind the searches as well. */
const holder = computed(() => {
  const study = variant.harmonicStudy;
  return study && (study.settings.standard !== undefined || hasLimits(study.settings))
    ? { path: ['studies', study.index], value: study.settings }
    : { path: [], value: variant.draft };
});
const ownLimits = computed(() => hasLimits(holder.value.value));
const chosen = computed(() =>
  String(holder.value.value.standard ?? (ownLimits.value ? OWN : DEFAULT_STANDARD)),
);

const options = computed(() => [
  ...Object.entries(standards).map(([value, { title }]) => ({ value, label: say(title) })),
  { value: OWN, label: t('Own limits only', 'Somente limites próprios') },
]);

async function choose(standard: string): Promise<void> {
  const { path } = holder.value;
  const patches: Patch[] = [
    { op: 'set', path: [...path, 'standard'], value: standard === OWN ? undefined : standard },
  ];
  if (standard === OWN && !ownLimits.value) {
    patches.push({ op: 'set', path: [...path, 'limits'], value: { thdPercent: 5 } });
    editingLimits.value = true;
  }
  await variant.edit(patches, text('Change the standard', 'Mudar a norma'));
}

/** The default standard binds only while nothing is named, so it is written down before a first limit would displace it. */
function editLimits(patches: Patch[], label: Words): void {
  const { path, value } = holder.value;
  const implied = value.standard === undefined && !ownLimits.value;
  const named: Patch[] = implied ? [{ op: 'set', path: [...path, 'standard'], value: DEFAULT_STANDARD }] : [];
  void variant.edit([...named, ...patches], label);
}
</script>

<template>
  <span class="muted">{{ t('Standard', 'Norma') }}</span>
  <NSelect
    class="picker"
    data-testid="standard"
    :value="chosen"
    :options="options"
    :consistent-menu-width="false"
    :aria-label="t('Standard', 'Norma')"
    @update:value="choose"
  />
  <NButton @click="editingLimits = true">
    {{ ownLimits && chosen !== OWN ? t('and own limits…', 'e limites próprios…') : t('Limits…', 'Limites…') }}
  </NButton>
  <ModalDialog
    v-if="editingLimits"
    :title="t('Limits', 'Limites')"
    :width="720"
    @close="editingLimits = false"
  >
    <p class="muted">
      {{
        t(
          'With both a standard and limits of your own, the stricter value binds.',
          'Havendo uma norma e limites próprios, vale o valor mais restritivo.',
        )
      }}
    </p>
    <SchemaForm
      :schema="criteriaSchema"
      :value="holder.value"
      :path="holder.path"
      :draft="variant.draft"
      :faults="variant.faults"
      @edit="editLimits"
    />
    <template #actions>
      <NButton type="primary" @click="editingLimits = false">{{ t('Done', 'Concluir') }}</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.picker {
  width: 230px;
}
</style>
