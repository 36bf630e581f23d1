<script setup lang="ts">
import { computed, nextTick, ref, watch, watchPostEffect } from 'vue';
import { studies } from '../../core/studies/studies.ts';
import FoldingPanel from '../design/FoldingPanel.vue';
import { studyViews } from '../features/features.ts';
import { say, t } from '../language.ts';
import { followEdits, isQuick } from '../results/follow-edits.ts';
import StudyOutcome from '../results/StudyOutcome.vue';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { summaryOf } from '../stores/results.ts';
import { useRuns } from '../stores/runs.ts';
import { useVariant, type DraftStudy } from '../stores/variant.ts';
import { studyName } from './study-name.ts';
import StudySettings from './StudySettings.vue';

const { study } = defineProps<{ study: DraftStudy }>();
const variant = useVariant();
const project = useProject();
const navigation = useNavigation();
const runs = useRuns();

const about = computed(() => studies.find(({ kind }) => kind === study.kind));
const name = computed(() => studyName(study));
const running = computed(() => runs.running(study.id));
const faulty = computed(
  () => variant.faultsBlocking(study.id).length > 0 || runs.failure(study.id)?.kind === 'input',
);
const settingsView = computed(() => studyViews(study.kind, 'settings').at(0));

/** The settings make way for the result when a long study starts, and come back if they turn out to be at fault. */
const quick = isQuick(study.kind);
const settingsOpen = ref(quick || faulty.value || (!summaryOf(project.current, study.id) && !running.value));
watch(
  () => running.value !== undefined,
  (started) => (settingsOpen.value &&= quick || !started),
);
watch(faulty, (now) => (settingsOpen.value ||= now));
if (quick) followEdits(() => study.id);

/** The screen has opened the study that a fault points at. This goes on to the box that holds the fault. */
watchPostEffect(() => {
  const [list, index = study.index] = navigation.revealed?.path ?? [];
  if (list !== 'studies' || index !== study.index) return;
  navigation.revealed = undefined;
  settingsOpen.value = true;
  void nextTick(() => document.querySelector<HTMLElement>('main [aria-invalid=true]')?.focus());
});
</script>

<template>
  <header :data-study-kind="study.kind">
    <h2 class="ellipsis">
      {{ name.title }} <span v-if="name.detail" class="muted">· {{ name.detail }}</span>
    </h2>
    <p v-if="about" class="muted">{{ say(about.purpose) }}</p>
  </header>
  <FoldingPanel v-if="about" v-model:open="settingsOpen" :title="t('Settings', 'Parâmetros')">
    <component :is="settingsView" v-if="settingsView" :study-id="study.id" :index="study.index" />
    <StudySettings v-else :study="study" />
    <component
      :is="view"
      v-for="(view, place) in studyViews(study.kind, 'belowSettings')"
      :key="place"
      :study-id="study.id"
      :index="study.index"
    />
  </FoldingPanel>
  <StudyOutcome :study-id="study.id">
    <div v-if="about && !faulty" class="method muted">
      <h3 v-if="runs.failure(study.id)?.kind === 'cancelled'">
        {{ t('Stopped before it finished.', 'Interrompido antes de terminar.') }}
      </h3>
      <h3 v-else-if="!runs.failure(study.id)">
        {{
          t(
            'Not run yet. Check the settings, then press Run.',
            'Ainda não executado. Confira os parâmetros e clique em Executar.',
          )
        }}
      </h3>
      <p>{{ say(about.method) }}</p>
    </div>
  </StudyOutcome>
</template>

<style scoped>
h2 .muted {
  font-weight: 400;
}

.method {
  max-width: 820px;
}
</style>
