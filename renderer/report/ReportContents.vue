<script setup lang="ts">
import type { VariantSummary } from '../../core/api/variant.ts';
import TickBox from '../design/TickBox.vue';
import { say, t } from '../language.ts';
import { standingOf } from '../results/standing.ts';
import { summaryOf } from '../stores/results.ts';
import { studyName } from '../studies/study-name.ts';
import { useReport } from './report-draft.ts';

const report = useReport();

function titleOf(variant: VariantSummary, studyId: string): string {
  const kind = summaryOf(variant, studyId)?.kind ?? 'harmonics';
  const { title, detail } = studyName({ id: studyId, kind });
  return detail ? `${title} · ${detail}` : title;
}
</script>

<template>
  <section class="panel padded stack">
    <div>
      <h2>{{ t('Variants and studies', 'Variantes e estudos') }}</h2>
      <p class="muted small">
        {{
          t(
            'Two or more variants are also compared. A study is listed once it has been run.',
            'Duas ou mais variantes são também comparadas. Um estudo aparece aqui depois de executado.',
          )
        }}
      </p>
    </div>
    <div v-for="variant in report.variants" :key="variant.id" role="group" :aria-label="variant.name">
      <TickBox :checked="report.includes(variant)" @change="report.include($event, variant)">
        <strong>{{ variant.name }}</strong>
      </TickBox>
      <template v-if="report.includes(variant)">
        <div v-for="studyId in report.studyIdsOf(variant)" :key="studyId" class="study row">
          <TickBox
            class="grow"
            :checked="report.includes(variant, studyId)"
            :disabled="studyId === variant.harmonicStudyId"
            @change="report.include($event, variant, studyId)"
          >
            {{ titleOf(variant, studyId) }}
          </TickBox>
          <span class="muted small">{{ say(standingOf(summaryOf(variant, studyId)).label) }}</span>
        </div>
      </template>
    </div>
  </section>
</template>

<style scoped>
strong {
  font-weight: 600;
}

.study {
  margin: 2px 0 0 22px;
}
</style>
