<script setup lang="ts">
import { computed } from 'vue';
import type { Case } from '../../../core/case/schema.ts';
import { outlineOf } from '../../../core/studies/active/remedy/changes.ts';
import { proposalOf } from '../../../core/studies/active/remedy/present.ts';
import { whyNot } from '../../../core/studies/active/remedy/reasons.ts';
import {
  familyPurposes,
  familyTitles,
  isRobust,
  type Family,
  type RemedyResult,
} from '../../../core/studies/active/remedy/result.ts';
import BusySpinner from '../../design/BusySpinner.vue';
import ToneIcon from '../../design/ToneIcon.vue';
import { say, t } from '../../language.ts';
import KeepRemedy from './KeepRemedy.vue';
import RemedyFigures from './RemedyFigures.vue';

const { family, result, source } = defineProps<{ family: Family; result: RemedyResult; source: Case }>();
defineEmits<{ detail: [] }>();

const MOST_ITEMS = 3;

const remedy = computed(() => result.remedies.find((each) => each.family === family));
const plan = computed(() => remedy.value?.plan);
const recommended = computed(() => result.recommended === family);
const finished = computed(() => result.pending.length === 0);
const items = computed(() => (plan.value ? outlineOf(plan.value.changes).map((line) => say(line)) : []));
const shownItems = computed(() =>
  items.value.slice(0, items.value.length > MOST_ITEMS ? MOST_ITEMS - 1 : MOST_ITEMS),
);

const standing = computed(() => {
  if (!plan.value?.compliant) return { tone: 'bad', label: t('Falls short', 'Não basta') } as const;
  const fragile = !isRobust(plan.value);
  if (recommended.value)
    return { tone: fragile ? 'caution' : 'good', label: t('Recommended', 'Recomendada') } as const;
  if (fragile) return { tone: 'caution', label: t('Complies, but fragile', 'Atende, mas é frágil') } as const;
  return { tone: 'good', label: t('Complies', 'Atende') } as const;
});
</script>

<template>
  <article
    class="card panel"
    :class="{ recommended }"
    role="listitem"
    :aria-label="say(familyTitles[family])"
    :data-remedy="family"
    :data-recommended="recommended || undefined"
  >
    <header>
      <p v-if="remedy" class="standing row eyebrow" :class="`tone-${standing.tone}`">
        <ToneIcon :tone="standing.tone" :size="14" />{{ standing.label }}
      </p>
      <p v-else-if="result.pending[0] === family" class="row eyebrow">
        <BusySpinner :size="14" />{{ t('Searching', 'Buscando') }}
      </p>
      <p v-else class="eyebrow">{{ t('Waiting', 'Aguardando') }}</p>
      <h2>{{ say(familyTitles[family]) }}</h2>
    </header>
    <template v-if="plan?.compliant">
      <ul class="small" :title="items.join('\n')">
        <li v-for="(item, index) in shownItems" :key="index" class="ellipsis">{{ item }}</li>
        <li v-if="items.length > shownItems.length" class="muted">
          {{
            t(`and ${items.length - shownItems.length} more`, `e mais ${items.length - shownItems.length}`)
          }}
        </li>
      </ul>
      <RemedyFigures :plan="plan" :before="result.before" />
    </template>
    <p v-else-if="remedy" class="why muted small">{{ say(whyNot(remedy)) }}</p>
    <p v-else class="muted small">{{ say(familyPurposes[family]) }}</p>
    <footer v-if="plan && finished" class="row">
      <KeepRemedy
        v-if="plan.compliant"
        :proposal="proposalOf(source, family, plan)"
        :plan="plan"
        :primary="recommended"
      />
      <button type="button" class="link small" @click="$emit('detail')">
        {{
          plan.compliant ? t('Details', 'Detalhes') : t('See the nearest plan', 'Ver o plano mais próximo')
        }}
      </button>
    </footer>
  </article>
</template>

<style scoped>
.card {
  display: flex;
  flex-direction: column;
  padding: 12px 14px;
  gap: 8px;
}

.recommended {
  border-color: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}

header .row {
  gap: 5px;
}

.standing {
  color: var(--tone);
}

ul {
  min-height: 54px;
  margin: 0;
  padding: 0;
  list-style: none;
}

.why {
  overflow-wrap: anywhere;
}

footer {
  min-height: 30px;
  flex-wrap: wrap;
  justify-content: space-between;
  margin-top: auto;
  gap: 4px 8px;
}
</style>
