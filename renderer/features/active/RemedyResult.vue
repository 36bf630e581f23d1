<script setup lang="ts">
import { computed, nextTick, useTemplateRef } from 'vue';
import type { StudyRun } from '../../../core/api/study.ts';
import {
  detailSection,
  diagnosisSection,
  placeholderWarning,
  REMEDY_CHOICE,
} from '../../../core/studies/active/remedy/present.ts';
import { reasonsFor, remedyVerdict } from '../../../core/studies/active/remedy/reasons.ts';
import { familyTitles, type Family, type RemedyResult } from '../../../core/studies/active/remedy/result.ts';
import type { StudyResult } from '../../../core/studies/study.ts';
import BlockList from '../../blocks/BlockList.vue';
import { useChoices } from '../../blocks/choices.ts';
import VerdictBlock from '../../blocks/VerdictBlock.vue';
import { say, t } from '../../language.ts';
import RemedyCard from './RemedyCard.vue';

const { run } = defineProps<{ run: StudyRun; live: boolean }>();
const { chosen } = useChoices();
const detail = useTemplateRef('detail');

const isRemedy = (result: StudyResult): result is RemedyResult => result.kind === 'remedy';
const result = computed(() => (isRemedy(run.result) ? run.result : undefined));
const searching = computed(() => (result.value?.pending.length ?? 0) > 0);

/** A card for each family, in their fixed order. A combination gets one only once there is call for it. */
const families = computed(() => {
  const { remedies = [], pending = [] } = result.value ?? {};
  const shown = [
    ...remedies.map(({ family }) => family),
    ...pending.filter((family, at) => family !== 'combined' || at === 0),
  ];
  const order = Object.keys(familyTitles);
  return shown.sort((a, b) => order.indexOf(a) - order.indexOf(b));
});
const details = computed(() =>
  result.value && !searching.value ? detailSection(result.value, run.source).at(0) : undefined,
);
const diagnosis = computed(() => result.value && diagnosisSection(result.value, run.source));

async function showDetail(family: Family): Promise<void> {
  chosen.set(REMEDY_CHOICE, family);
  await nextTick();
  detail.value?.scrollIntoView({ behavior: 'smooth' });
}
</script>

<template>
  <template v-if="result">
    <VerdictBlock :block="remedyVerdict(result)" />
    <template v-if="!result.before.compliant">
      <div class="cards" role="list" :aria-label="t('Remedies', 'Soluções')">
        <RemedyCard
          v-for="family in families"
          :key="family"
          :family="family"
          :result="result"
          :source="run.source"
          @detail="showDetail(family)"
        />
      </div>
      <div v-if="!searching && result.recommended" class="reasons panel padded" data-testid="reasons">
        <h3>{{ t('Why this one', 'Por que esta') }}</h3>
        <ul>
          <li v-for="(reason, index) in reasonsFor(result)" :key="index">{{ say(reason) }}</li>
          <li v-if="result.placeholderPrices" class="caution">{{ say(placeholderWarning) }}</li>
        </ul>
      </div>
      <section v-if="diagnosis" class="stack">
        <h2>{{ say(diagnosis.title) }}</h2>
        <BlockList :blocks="diagnosis.blocks" />
      </section>
      <section v-if="details" ref="detail" class="stack">
        <h2>{{ say(details.title) }}</h2>
        <BlockList :blocks="details.blocks" />
      </section>
    </template>
  </template>
</template>

<style scoped>
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(212px, 1fr));
  gap: var(--gap);
}

.reasons ul {
  margin: 4px 0 0;
  padding-left: 18px;
}

.caution {
  color: var(--caution);
}

section {
  margin-top: 12px;
  scroll-margin-top: 12px;
}
</style>
