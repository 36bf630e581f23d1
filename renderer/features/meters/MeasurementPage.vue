<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { applyPatches, type Patch } from '../../../core/api/patch.ts';
import type { Measurement } from '../../../core/measurements/assessment.ts';
import { ordersTables } from '../../../core/measurements/present/channels.ts';
import { describeSource, findingBlocks, verdictOf } from '../../../core/measurements/present/measurement.ts';
import { overlayBlocks } from '../../../core/measurements/present/overlay.ts';
import type { Quantity } from '../../../core/measurements/recording.ts';
import { measurementSettingsSchema } from '../../../core/measurements/settings.ts';
import { api } from '../../api.ts';
import BlockList from '../../blocks/BlockList.vue';
import BusySpinner from '../../design/BusySpinner.vue';
import CommitInput from '../../design/CommitInput.vue';
import IconButton from '../../design/IconButton.vue';
import SchemaForm from '../../forms/SchemaForm.vue';
import { say, t } from '../../language.ts';
import { isHarmonics } from '../../results/result-kinds.ts';
import ResultNotes from '../../results/ResultNotes.vue';
import { attempt } from '../../stores/notices.ts';
import { useResult } from '../../stores/results.ts';
import { useVariant } from '../../stores/variant.ts';
import { hasSpectrum, useMeasurements } from './measurements.ts';
import SpectrumDialog from './SpectrumDialog.vue';
import TrendPlot from './TrendPlot.vue';

const { measurement } = defineProps<{ measurement: Measurement }>();
const measurements = useMeasurements();
const variant = useVariant();
const { summary, stored } = useResult();
const using = ref<Quantity>();

const findings = computed(() => [
  ...findingBlocks(measurement.assessment),
  ...ordersTables(measurement.assessment),
]);
/** Only a simulation of the network as it is now is laid beside the readings. */
const overlay = computed(() => {
  const [{ bus }, result] = [measurement.settings, stored.value?.result];
  return bus !== undefined && result && isHarmonics(result) && !summary.value?.stale
    ? overlayBlocks(measurement.assessment, bus, result.scenarios)
    : [];
});

/** Only IEEE 519 asks about currents. */
const omitted = computed(() => {
  const judgesCurrent =
    measurement.settings.standard?.startsWith('ieee') &&
    measurement.assessment.trends.some(({ quantity }) => quantity === 'current');
  return judgesCurrent ? [] : ['demandAmps', 'shortCircuitAmps'];
});

function edit(patches: Patch[]): void {
  void measurements.changeSettings(measurement.id, (settings) => applyPatches(settings, patches).draft);
}

const rename = (name: string) =>
  name.trim() && attempt(api.call('measurement/update', { measurementId: measurement.id, name }));
</script>

<template>
  <header class="row">
    <CommitInput class="name" :value="measurement.name" :label="t('Name', 'Nome')" @commit="rename" />
    <BusySpinner v-if="measurements.updating.has(measurement.id)" />
    <span class="grow" />
    <template v-if="variant.busCount > 0">
      <NButton v-if="hasSpectrum(measurement, 'current')" @click="using = 'current'">{{
        t('Use as a spectrum…', 'Usar como espectro…')
      }}</NButton>
      <NButton v-if="hasSpectrum(measurement, 'voltage')" @click="using = 'voltage'">{{
        t('Use as background…', 'Usar como fundo…')
      }}</NButton>
    </template>
    <IconButton
      :icon="Trash2"
      :label="t('Remove this measurement', 'Remover esta medição')"
      @click="measurements.remove(measurement)"
    />
  </header>
  <div class="panel padded stack">
    <p class="muted small">{{ say(describeSource(measurement)) }}</p>
    <SchemaForm
      style="--field-width: 180px"
      :schema="measurementSettingsSchema"
      :value="measurement.settings"
      :draft="variant.draft"
      :omit="omitted"
      @edit="edit"
    />
  </div>
  <BlockList :blocks="[verdictOf(measurement)]" />
  <ResultNotes :notes="measurement.assessment.notes" />
  <TrendPlot v-if="measurement.assessment.plots.length > 0" :measurement />
  <BlockList v-if="overlay.length > 0" :blocks="overlay" />
  <BlockList :blocks="findings" />
  <SpectrumDialog v-if="using" :measurement :quantity="using" @close="using = undefined" />
</template>

<style scoped>
.name {
  max-width: 320px;
  font-weight: 600;
}
</style>
