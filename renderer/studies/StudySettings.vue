<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { z } from 'zod';
import { innerSchema } from '../../core/case/schema-walk.ts';
import { listOf } from '../../core/language/text.ts';
import { criteriaOf } from '../../core/standards/criteria.ts';
import { studySettingsSchema } from '../../core/studies/settings.ts';
import FoldingPanel from '../design/FoldingPanel.vue';
import SchemaForm from '../forms/SchemaForm.vue';
import { say, t } from '../language.ts';
import { criteriaIn } from '../results/criteria.ts';
import { useVariant, type DraftStudy } from '../stores/variant.ts';

/** A study's form. What it is judged by seldom differs from the case's, so that part is folded into one line. */
const { study, omit = [] } = defineProps<{ study: DraftStudy; omit?: string[] }>();
const variant = useVariant();
const judgingKeys = ['scenarios', 'standard', 'limits', 'pcc'];

const schema = computed(() => innerSchema(studySettingsSchema, study.settings));
const keys = computed(() => (schema.value instanceof z.ZodObject ? Object.keys(schema.value.shape) : []));
const folded = computed(() =>
  study.kind !== 'harmonics' && keys.value.includes('limits') ? judgingKeys : [],
);
const others = computed(() =>
  [...keys.value, ...Object.keys(study.settings)].filter((key) => !folded.value.includes(key)),
);

const form = computed(() => ({
  schema: schema.value,
  value: study.settings,
  path: ['studies', study.index],
  draft: variant.draft,
  faults: variant.faults,
}));

const inForce = computed(() => {
  const { scenarios } = study.settings;
  const criteria = criteriaOf(...[study.settings, variant.draft].map((holder) => criteriaIn(holder) ?? {}));
  return [
    criteria ? say(criteria.title) : t('None named', 'Nenhum indicado'),
    Array.isArray(scenarios)
      ? say(listOf(scenarios.map(String), 3))
      : t('all scenarios', 'todos os cenários'),
  ].join(' · ');
});

const open = ref(false);
watch(
  () =>
    variant
      .faultsBlocking(study.id)
      .some(({ path = [] }) => path[0] === 'studies' && folded.value.includes(String(path[2]))),
  (faulty) => (open.value ||= faulty),
  { immediate: true },
);
</script>

<template>
  <SchemaForm v-bind="form" :omit="['kind', ...folded, ...omit]" @edit="variant.edit" />
  <FoldingPanel
    v-if="folded.length > 0"
    v-model:open="open"
    :title="t('Limits and scenarios', 'Limites e cenários')"
    :detail="inForce"
  >
    <SchemaForm v-bind="form" :omit="others" @edit="variant.edit" />
  </FoldingPanel>
</template>
