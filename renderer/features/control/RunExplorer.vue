<script setup lang="ts">
import { Download } from '@lucide/vue';
import { NButton, NSelect } from 'naive-ui';
import { computed, ref } from 'vue';
import { firstEventSeconds } from '../../../core/studies/control/event-settings.ts';
import { runViewOf, tellingScenario } from '../../../core/studies/control/present/control.ts';
import {
  currentTimeChart,
  recordEnd,
  thdTimeChart,
  waveCharts,
} from '../../../core/studies/control/present/time-charts.ts';
import { api } from '../../api.ts';
import BlockList from '../../blocks/BlockList.vue';
import { useChoices } from '../../blocks/choices.ts';
import LabelledField from '../../design/LabelledField.vue';
import NoticeBar from '../../design/NoticeBar.vue';
import { sayNumber, t } from '../../language.ts';
import { attempt, useNotices } from '../../stores/notices.ts';
import type { ControlRun } from './control-run.ts';
import EventTimeline from './EventTimeline.vue';

/** A run against time, with a cursor at which the waveforms are shown. */
const { run } = defineProps<{ run: ControlRun }>();
const { chosen } = useChoices();

const chartPixels = 220;
const cycleCounts = [1, 2, 4, 10, 20];
const cycles = ref(2);
const movedTo = ref<number>();

const scenario = computed(
  () => run.result.scenarios.find(({ id }) => id === chosen.get('scenario')) ?? tellingScenario(run.result),
);
const view = computed(() => runViewOf(run.result, run.settings, scenario.value));
const buses = computed(() => scenario.value.traces.buses.map(({ id }) => id));
const bus = computed(() => buses.value.find((id) => id === chosen.get('traced-bus')) ?? buses.value[0]);
const record = computed(() => {
  const { waveforms } = scenario.value;
  return { from: waveforms.startSeconds, to: recordEnd(waveforms) };
});
const cursor = computed({
  get: () => Math.min(view.value.endSeconds, movedTo.value ?? record.value.to),
  set: (seconds) => (movedTo.value = seconds),
});

const trends = computed(() => {
  const rules = [{ x: cursor.value, look: 'cursor' as const }];
  const charts = [thdTimeChart, currentTimeChart].slice(0, run.result.filters.length > 0 ? 2 : 1);
  return charts.map((chart) => ({ ...chart(view.value, rules), height: chartPixels }));
});

/** The cursor stands a quarter of the way in, so that what follows an event is in view. */
const waves = computed(() => {
  const span = cycles.value / run.source.frequencyHz;
  const { from, to } = record.value;
  if (cursor.value < from - span || cursor.value > to + span) return [];
  const start = Math.max(from, Math.min(to - span, cursor.value - span / 4));
  const rules = [{ x: 0, look: 'cursor' as const }];
  const stretch = { fromSeconds: start, toSeconds: start + span, originSeconds: cursor.value };
  const charts = waveCharts(scenario.value.waveforms, bus.value, stretch, rules);
  return charts.map((chart) => ({ ...chart, height: chartPixels }));
});

const optionsOf = (ids: string[]) => ids.map((id) => ({ value: id, label: id }));

async function exportRecord(): Promise<void> {
  const record = {
    name: `${run.source.name} ${run.settings.id}`.slice(0, 200),
    frequencyHz: run.source.frequencyHz,
    triggerSeconds: firstEventSeconds(run.settings.events),
    waveforms: scenario.value.waveforms,
  };
  useNotices().saved(await attempt(api.call('control/export', record)));
}
</script>

<template>
  <div class="stack">
    <div class="row controls">
      <LabelledField v-if="run.result.scenarios.length > 1" :label="t('Scenario', 'Cenário')">
        <NSelect
          :value="scenario.id"
          :options="optionsOf(run.result.scenarios.map(({ id }) => id))"
          @update:value="chosen.set('scenario', $event)"
        />
      </LabelledField>
      <LabelledField :label="t('Waveforms at bus', 'Formas de onda na barra')">
        <NSelect :value="bus" :options="optionsOf(buses)" @update:value="chosen.set('traced-bus', $event)" />
      </LabelledField>
      <LabelledField :label="t('Cycles shown', 'Ciclos exibidos')">
        <NSelect
          v-model:value="cycles"
          :options="cycleCounts.map((value) => ({ value, label: sayNumber(value) }))"
        />
      </LabelledField>
      <span class="grow" />
      <NButton @click="exportRecord">
        <template #icon><Download /></template>
        {{ t('Export COMTRADE…', 'Exportar COMTRADE…') }}
      </NButton>
    </div>
    <BlockList :blocks="trends.slice(0, 1)" />
    <EventTimeline v-model="cursor" :moments="view.moments" :end-seconds="view.endSeconds" />
    <BlockList v-if="waves.length > 0" :blocks="waves" />
    <NoticeBar v-else tone="neutral">
      {{ t('Waveforms were kept only for', 'As formas de onda foram guardadas só em') }}
      {{ sayNumber(record.from, 2) }}–{{ sayNumber(record.to, 2) }} s.
      {{
        t(
          'Set the waveform record to keep another stretch.',
          'Ajuste o registro das formas de onda para guardar outro trecho.',
        )
      }}
    </NoticeBar>
    <BlockList v-if="trends.length > 1" :blocks="trends.slice(1)" />
  </div>
</template>

<style scoped>
.controls {
  flex-wrap: wrap;
  align-items: end;
}

.controls > label {
  width: 170px;
}
</style>
