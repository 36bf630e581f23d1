<script setup lang="ts">
import { computed } from 'vue';
import { sayMoment, sayNumber, t } from '../language.ts';
import { useResult } from '../stores/results.ts';
import { useRuns } from '../stores/runs.ts';
import { useVariant } from '../stores/variant.ts';
import { followsEdits, isQuick } from './follow-edits.ts';
import ResultNotes from './ResultNotes.vue';
import ResultView from './ResultView.vue';
import RunState from './RunState.vue';

/** All that came of one study of the current variant. The slot is shown while there is nothing else. */
const { studyId } = defineProps<{ studyId?: string }>();
const variant = useVariant();
const runs = useRuns();
const { summary, stored } = useResult(() => studyId);

const faults = computed(() => variant.faultsBlocking(studyId));
const running = computed(() => runs.running(studyId));
const shown = computed(() => running.value?.partial ?? stored.value);
const outdated = computed(() => summary.value?.stale === true && !running.value?.partial);
const followed = computed(
  () =>
    summary.value !== undefined &&
    isQuick(summary.value.kind) &&
    followsEdits(variant.busCount, summary.value.seconds),
);
</script>

<template>
  <RunState :study-id="studyId" :faults="faults" :summary="summary" :quiet="followed" />
  <template v-if="shown">
    <ResultView :class="{ outdated }" :run="shown" :summary="summary" :live="shown !== stored">
      <template #notes><ResultNotes :notes="shown.result.notes" /></template>
    </ResultView>
    <p v-if="summary && shown === stored" class="muted small">
      {{ t('Run on', 'Executado em') }} {{ sayMoment(summary.ranAt) }} · {{ sayNumber(summary.seconds, 2) }} s
      · Sintonia {{ summary.version }} · {{ t('inputs', 'dados') }} {{ summary.inputHash.slice(0, 12) }}
    </p>
  </template>
  <slot v-else-if="!summary && !running && faults.length === 0" />
</template>

<style scoped>
/* The delay keeps a result that follows an edit at once from flickering. */
.outdated {
  opacity: 0.6;
  transition: opacity 0s 0.5s;
}
</style>
