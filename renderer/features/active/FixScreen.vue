<script setup lang="ts">
import { Play, Square, WandSparkles } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import { remedyStudy } from '../../../core/studies/active/remedy/study.ts';
import EmptyState from '../../design/EmptyState.vue';
import FoldingPanel from '../../design/FoldingPanel.vue';
import ScreenPage from '../../design/ScreenPage.vue';
import { say, t } from '../../language.ts';
import NoNetwork from '../../results/NoNetwork.vue';
import StudyOutcome from '../../results/StudyOutcome.vue';
import { useCommand } from '../../stores/commands.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { summaryOf } from '../../stores/results.ts';
import { useRuns } from '../../stores/runs.ts';
import { useVariant } from '../../stores/variant.ts';
import { addStudy } from '../../studies/study-edits.ts';
import RemedySettings from './RemedySettings.vue';
import { describeSettings } from './settings-summary.ts';

const variant = useVariant();
const project = useProject();
const navigation = useNavigation();
const runs = useRuns();

const study = computed(() => variant.studies.find(({ kind }) => kind === 'remedy'));
const summary = computed(() => study.value && summaryOf(project.current, study.value.id));
const running = computed(() => study.value && runs.running(study.value.id));
const blocked = computed(
  () => study.value !== undefined && variant.faultsBlocking(study.value.id).length > 0,
);
const settingsOpen = ref(false);
watch(blocked, (now) => (settingsOpen.value ||= now), { immediate: true });

/** The variant gets its study only when it is first needed, and only one however fast the clicks come. */
let adding: Promise<string | undefined> | undefined;
async function studyId(): Promise<string | undefined> {
  return study.value?.id ?? (adding ??= addStudy('remedy').finally(() => (adding = undefined)));
}

async function search(): Promise<void> {
  const id = await studyId();
  await variant.settled();
  if (id === undefined || blocked.value || running.value) return;
  settingsOpen.value = false;
  await runs.run(id);
}
useCommand('run', search);

async function review(): Promise<void> {
  settingsOpen.value = (await studyId()) !== undefined;
}

watch(
  () => navigation.subject,
  (subject) => {
    if (subject !== 'search' || navigation.screenId !== 'remedies') return;
    navigation.subject = undefined;
    if (!summary.value || summary.value.stale) void search();
  },
  { immediate: true },
);
</script>

<template>
  <ScreenPage :title="say(remedyStudy.title)" :subtitle="say(remedyStudy.purpose)">
    <template v-if="study" #actions>
      <NButton v-if="running" @click="running.cancel()">
        <template #icon><Square /></template>
        {{ t('Stop', 'Parar') }}
      </NButton>
      <NButton
        v-else
        :type="summary && !summary.stale ? 'default' : 'primary'"
        :disabled="blocked"
        @click="search"
      >
        <template #icon><Play /></template>
        {{ summary ? t('Search again', 'Buscar de novo') : t('Search', 'Buscar') }}
      </NButton>
    </template>
    <NoNetwork v-if="variant.busCount === 0" />
    <template v-else>
      <template v-if="study">
        <FoldingPanel
          v-model:open="settingsOpen"
          :title="t('Prices and settings', 'Preços e parâmetros')"
          :detail="say(describeSettings(study.settings, variant.harmonicStudy?.settings, variant.draft))"
        >
          <RemedySettings :study-id="study.id" :index="study.index" />
        </FoldingPanel>
        <StudyOutcome :study-id="study.id" />
      </template>
      <EmptyState
        v-if="!summary && !running && !settingsOpen && !(study && runs.failure(study.id)?.faults.length)"
        :icon="WandSparkles"
        :title="t('Find the cheapest way to comply', 'Encontre o caminho mais barato para a conformidade')"
        :hint="
          t(
            'Sintonia tries reworking the capacitor banks, new capacitors, passive filters and active filters, checks the best of each under tolerances, and recommends one.',
            'O Sintonia testa a adequação dos bancos, novos capacitores, filtros passivos e filtros ativos, verifica o melhor de cada sob tolerâncias e recomenda um.',
          )
        "
      >
        <NButton type="primary" @click="search">{{ say(remedyStudy.title) }}</NButton>
        <NButton @click="review">{{ t('Check the prices first', 'Conferir os preços antes') }}</NButton>
      </EmptyState>
    </template>
  </ScreenPage>
</template>
