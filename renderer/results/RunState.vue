<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { ResultSummary } from '../../core/api/study.ts';
import type { Fault } from '../../core/language/faults.ts';
import FaultPanel from '../design/FaultPanel.vue';
import NoticeBar from '../design/NoticeBar.vue';
import ProgressBar from '../design/ProgressBar.vue';
import { t } from '../language.ts';
import { useRuns } from '../stores/runs.ts';

/** What stands between a study and a current result. With `quiet`, a run that starts by itself goes unmentioned. */
const { studyId, faults, summary } = defineProps<{
  studyId?: string;
  faults: Fault[];
  summary?: ResultSummary;
  quiet?: boolean;
}>();
const runs = useRuns();
const running = computed(() => runs.running(studyId));
const failure = computed(() => runs.failure(studyId));
</script>

<template>
  <FaultPanel
    v-if="faults.length > 0"
    :title="
      t(
        'Correct these inputs, and the study can run',
        'Corrija estes dados para que o estudo possa ser executado',
      )
    "
    :faults="faults"
  />
  <FaultPanel
    v-else-if="failure && failure.kind !== 'cancelled'"
    :title="
      failure.kind === 'unsolved'
        ? t('The study could not be solved', 'Não foi possível resolver o estudo')
        : t('The study could not run', 'Não foi possível executar o estudo')
    "
    :faults="failure.faults"
  >
    <NButton v-if="failure.kind !== 'input'" size="small" @click="runs.run(studyId)">{{
      t('Try again', 'Tentar de novo')
    }}</NButton>
  </FaultPanel>
  <ProgressBar v-if="running && !quiet" :progress="running" @cancel="running.cancel()" />
  <NoticeBar
    v-else-if="summary?.stale && (!quiet || failure || faults.length > 0)"
    tone="caution"
    data-testid="stale"
  >
    {{
      t(
        'The result below is out of date: it was found before the last changes.',
        'O resultado abaixo está desatualizado: foi obtido antes das últimas alterações.',
      )
    }}
    <template v-if="faults.length === 0" #actions>
      <NButton size="small" @click="runs.run(studyId)">{{ t('Run again', 'Executar de novo') }}</NButton>
    </template>
  </NoticeBar>
</template>
