<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { ResultSummary, StudyRun } from '../../core/api/study.ts';
import { text } from '../../core/language/text.ts';
import type { Section, Verdict } from '../../core/presentation/blocks.ts';
import { presentStudy } from '../../core/studies/studies.ts';
import SectionList from '../blocks/SectionList.vue';
import WhenSeen from '../design/WhenSeen.vue';
import { studyViews, verdictActions } from '../features/features.ts';
import { say, t } from '../language.ts';
import { useNavigation } from '../stores/navigation.ts';
import { usePreferences } from '../stores/preferences.ts';
import BusResonances from './BusResonances.vue';
import { isHarmonics } from './result-kinds.ts';

/** A result as its study presents it, with whatever the features put in its place or below it. */
const {
  run,
  live = false,
  summary,
} = defineProps<{ run: StudyRun; live?: boolean; summary?: ResultSummary }>();
const navigation = useNavigation();
const preferences = usePreferences();
const kind = computed(() => run.settings.kind);

const resonances: Section = { id: 'resonances', title: text('Resonances', 'Ressonâncias'), blocks: [] };
const unreadable: Verdict = {
  kind: 'verdict',
  tone: 'caution',
  headline: text(
    'Another version of Sintonia stored this result. Run the study again to see it.',
    'Outra versão do Sintonia gravou este resultado. Execute o estudo de novo para vê-lo.',
  ),
};

const presented = computed<Section[]>(() => {
  try {
    return presentStudy(run.result, run.source, run.settings);
  } catch (error) {
    if (!summary || summary.version === preferences.info?.version) throw error;
    return [{ id: 'unreadable', title: '', blocks: [unreadable] }];
  }
});

/** A harmonic result gains a scan of the bus in view, ahead of its appendices. */
const sections = computed(() => {
  if (kind.value !== 'harmonics' || presented.value.length < 2) return presented.value;
  const { main = [], appendices = [] } = Object.groupBy(presented.value, ({ appendix }) =>
    appendix ? 'appendices' : 'main',
  );
  return [...main, resonances, ...appendices];
});
const replacement = computed(() => studyViews(kind.value, 'result').at(0));
const fixable = computed(() => kind.value === 'harmonics' && run.result.compliant === false);
</script>

<template>
  <div class="stack" data-testid="result">
    <template v-if="replacement">
      <component :is="replacement" :run="run" :live="live" />
      <slot name="notes" />
    </template>
    <SectionList v-else :sections="sections">
      <template v-if="fixable" #verdict>
        <NButton
          v-for="action in verdictActions"
          :key="action.label.en"
          data-tour="verdict-action"
          :type="action.primary ? 'primary' : 'default'"
          @click="action.run()"
        >
          <template #icon><component :is="action.icon" /></template>
          {{ say(action.label) }}
        </NButton>
      </template>
      <template v-else-if="kind === 'harmonics' && run.result.compliant === undefined" #verdict>
        <NButton @click="navigation.go('tables', 'loads')">{{
          t('Go to the loads', 'Ir para as cargas')
        }}</NButton>
      </template>
      <template #notes><slot name="notes" /></template>
      <template #resonances>
        <WhenSeen :height="520">
          <BusResonances
            v-if="isHarmonics(run.result) && summary && !summary.stale"
            :result="run.result"
            :input-hash="summary.inputHash"
          />
          <p v-else class="muted">
            {{ t('The scan waits for a current result.', 'A varredura aguarda um resultado atualizado.') }}
          </p>
        </WhenSeen>
      </template>
    </SectionList>
    <component
      :is="view"
      v-for="(view, index) in studyViews(kind, 'belowResult')"
      :key="index"
      :run="run"
      :live="live"
    />
  </div>
</template>
