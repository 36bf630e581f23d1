<script setup lang="ts">
import { computed } from 'vue';
import type { Measurement } from '../../../core/measurements/assessment.ts';
import type { Snapshot } from '../../../core/measurements/measured-spectrum.ts';
import { clockText } from '../../../core/measurements/recording.ts';
import LabelledField from '../../design/LabelledField.vue';
import { t } from '../../language.ts';
import ChoiceSelect from '../../design/ChoiceSelect.vue';
import { hasOrderTrends } from './measurements.ts';

/** Which readings of some trends to use. Waveforms need no such choice, and show nothing here. */
const { measurements } = defineProps<{ measurements: Measurement[] }>();
const snapshot = defineModel<Snapshot>({ required: true });

const trends = computed(() =>
  measurements.filter(hasOrderTrends).flatMap(({ assessment }) => assessment.trends),
);
const timeOf = (written: string): number => Date.parse(`${written.replace(' ', 'T')}Z`);

const statistics = computed<{ value: Snapshot['statistic']; label: string }[]>(() => [
  {
    value: 'worst',
    label: t('At the instant of the 95th-percentile THD', 'No instante do percentil 95 da DHT'),
  },
  { value: 'p95', label: t("Each order's 95th percentile", 'Percentil 95 de cada ordem') },
  { value: 'mean', label: t('The mean of the record', 'Média do registro') },
  { value: 'instant', label: t('At a time that I give', 'Em um horário que eu indico') },
]);

const references = computed<{ value: Snapshot['angles']; label: string }[]>(() => [
  { value: 'none', label: t('Do not use them', 'Não usar') },
  { value: 'cosine', label: t('Cosine reference', 'Referência cosseno') },
  { value: 'sine', label: t('Sine reference', 'Referência seno') },
]);

function chooseStatistic(statistic: Snapshot['statistic']): void {
  snapshot.value = {
    ...snapshot.value,
    statistic,
    time: snapshot.value.time ?? timeOf(trends.value[0].from),
  };
}

function typeTime({ target }: Event): void {
  const time = target instanceof HTMLInputElement ? timeOf(target.value) : NaN;
  if (Number.isFinite(time)) snapshot.value = { ...snapshot.value, time };
}
</script>

<template>
  <template v-if="trends.length > 0">
    <LabelledField :label="t('Readings', 'Leituras')">
      <ChoiceSelect
        :label="t('Readings', 'Leituras')"
        :options="statistics"
        :value="snapshot.statistic"
        @change="chooseStatistic"
      />
    </LabelledField>
    <LabelledField v-if="snapshot.statistic === 'instant'" :label="t('Time', 'Horário')">
      <input
        class="control"
        type="datetime-local"
        step="1"
        :value="clockText(snapshot.time ?? 0)"
        @change="typeTime"
      />
    </LabelledField>
    <LabelledField
      v-if="trends.some(({ hasAngles }) => hasAngles)"
      :label="t('Angles in the export', 'Ângulos da exportação')"
    >
      <ChoiceSelect
        :label="t('Angles in the export', 'Ângulos da exportação')"
        :options="references"
        :value="snapshot.angles"
        @change="snapshot = { ...snapshot, angles: $event }"
      />
    </LabelledField>
  </template>
</template>
