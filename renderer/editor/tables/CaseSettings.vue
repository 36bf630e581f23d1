<script setup lang="ts">
import { computed } from 'vue';
import { caseSchema } from '../../../core/case/schema.ts';
import { settingsField } from '../../../core/editing/case-lists.ts';
import { fieldsWithin } from '../../../core/editing/fields.ts';
import { listOf } from '../../../core/language/text.ts';
import { criteriaFields } from '../../../core/studies/shared-settings.ts';
import NoticeBar from '../../design/NoticeBar.vue';
import SchemaForm from '../../forms/SchemaForm.vue';
import { say, t } from '../../language.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useVariant } from '../../stores/variant.ts';
import LimitsInForce from './LimitsInForce.vue';

/** The case's own settings, or its standard and limits. */
const { page } = defineProps<{ page: 'case' | 'limits' }>();
const variant = useVariant();
const navigation = useNavigation();
const criteriaKeys = Object.keys(criteriaFields);

const omit = computed(() => {
  const settings = fieldsWithin(settingsField).map(({ key }) => key);
  const shown =
    page === 'limits'
      ? criteriaKeys
      : settings.filter((key) => !criteriaKeys.includes(key) && key !== 'diagram');
  return Object.keys(caseSchema.shape).filter((key) => !shown.includes(key));
});
const selfJudged = computed(() =>
  variant.studies.filter(({ settings }) => criteriaKeys.some((key) => settings[key] !== undefined)),
);
</script>

<template>
  <div class="settings">
    <div class="stack">
      <NoticeBar v-if="page === 'limits' && selfJudged.length > 0" tone="caution">
        {{
          t(
            'These studies have limits of their own, which they use instead:',
            'Estes estudos têm limites próprios, que usam no lugar destes:',
          )
        }}
        {{ say(listOf(selfJudged.map(({ id }) => id))) }}.
        <button type="button" class="link" @click="navigation.go('studies', selfJudged[0].id)">
          {{ t('Open the studies', 'Abrir os estudos') }}
        </button>
      </NoticeBar>
      <div class="panel padded">
        <SchemaForm
          :key="page"
          :schema="caseSchema"
          :value="variant.draft"
          :draft="variant.draft"
          :faults="variant.faults"
          :omit
          @edit="variant.edit"
        />
      </div>
      <LimitsInForce v-if="page === 'limits'" />
    </div>
  </div>
</template>

<style scoped>
.settings {
  --field-width: 250px;

  flex: 1;
  padding: 16px var(--margin);
  overflow-y: auto;
}

.stack {
  max-width: 880px;
}
</style>
