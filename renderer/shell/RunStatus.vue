<script setup lang="ts">
import { X } from '@lucide/vue';
import { NPopover } from 'naive-ui';
import { computed, ref } from 'vue';
import { countOf, text } from '../../core/language/text.ts';
import BusySpinner from '../design/BusySpinner.vue';
import FaultList from '../design/FaultList.vue';
import IconButton from '../design/IconButton.vue';
import ToneIcon from '../design/ToneIcon.vue';
import { say, t } from '../language.ts';
import { followEdits } from '../results/follow-edits.ts';
import { standingOf } from '../results/standing.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { summaryOf } from '../stores/results.ts';
import { useRuns, type ActiveRun } from '../stores/runs.ts';
import { useVariant } from '../stores/variant.ts';

/** Where the current variant stands, on every screen: its faults or its verdict, and what is running. */
const project = useProject();
const variant = useVariant();
const runs = useRuns();
const navigation = useNavigation();
const listingFaults = ref(false);
followEdits();

const standing = computed(() => {
  const failure = runs.failure();
  if (failure && failure.kind !== 'cancelled')
    return { label: text('Not solved', 'Sem solução'), tone: 'bad' as const };
  return standingOf(summaryOf(project.current));
});
const background = computed(() =>
  [...runs.active.values()].filter(
    ({ studyId }) => studyId !== undefined && studyId !== project.current?.harmonicStudyId,
  ),
);

function show({ variantId, studyId }: ActiveRun): void {
  project.select(variantId);
  navigation.go('studies', studyId);
}
</script>

<template>
  <span v-if="background.length > 0" class="status row">
    <BusySpinner />
    <button type="button" class="plain ellipsis numeric" @click="show(background[0])">
      {{ say(background[0].label ?? background[0].studyId ?? '') }} ·
      {{ Math.round(100 * background[0].fraction) }} %
      <template v-if="background.length > 1">(+{{ background.length - 1 }})</template>
    </button>
    <IconButton
      :icon="X"
      :label="t('Stop this study', 'Interromper este estudo')"
      @click="background[0].cancel()"
    />
  </span>
  <NPopover
    v-if="variant.busCount > 0 && variant.faults.length > 0"
    v-model:show="listingFaults"
    trigger="click"
    placement="bottom-end"
    scrollable
    :width="520"
    style="max-height: 60vh"
  >
    <template #trigger>
      <button type="button" class="plain status row" data-testid="standing">
        <ToneIcon tone="bad" :size="15" />
        {{
          say(
            countOf(
              variant.faults.length,
              text('input error', 'erro nos dados'),
              text('input errors', 'erros nos dados'),
            ),
          )
        }}
      </button>
    </template>
    <FaultList :faults="variant.faults" @followed="listingFaults = false" />
  </NPopover>
  <button
    v-else-if="variant.busCount > 0"
    type="button"
    class="plain status row"
    data-testid="standing"
    @click="navigation.go('results')"
  >
    <BusySpinner v-if="runs.running()" />
    <ToneIcon v-else :tone="standing.tone ?? 'neutral'" :size="15" />
    {{ runs.running() ? t('Solving…', 'Calculando…') : say(standing.label) }}
  </button>
</template>

<style scoped>
.status {
  max-width: 260px;
  height: 28px;
  flex: none;
  padding: 0 8px;
  border-radius: 6px;
  font-size: 12px;
  font-weight: 500;
  gap: 6px;
}

button.status:hover {
  background: var(--hover);
}
</style>
