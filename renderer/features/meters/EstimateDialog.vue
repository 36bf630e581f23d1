<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, reactive, ref, shallowRef } from 'vue';
import { failureOf } from '../../../core/api/envelope.ts';
import type { Patch } from '../../../core/api/patch.ts';
import type { Case } from '../../../core/case/schema.ts';
import type { Fault } from '../../../core/language/faults.ts';
import { text } from '../../../core/language/text.ts';
import type { Measurement } from '../../../core/measurements/assessment.ts';
import type { Snapshot } from '../../../core/measurements/measured-spectrum.ts';
import FaultPanel from '../../design/FaultPanel.vue';
import LabelledField from '../../design/LabelledField.vue';
import ModalDialog from '../../design/ModalDialog.vue';
import TickBox from '../../design/TickBox.vue';
import SuggestInput from '../../forms/SuggestInput.vue';
import { bestMatches } from '../../forms/suggestions.ts';
import { t } from '../../language.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useRuns } from '../../stores/runs.ts';
import { useVariant } from '../../stores/variant.ts';
import { addStudy } from '../../studies/study-edits.ts';
import ChoiceSelect from '../../design/ChoiceSelect.vue';
import { hasSpectrum, useMeasurements } from './measurements.ts';
import SnapshotFields from './SnapshotFields.vue';
import { currentPlaces, surveyMeters, type Placement } from './survey-meters.ts';

/** Places the measurements on the network and makes them the meters of an estimation, which is then run. */
const { source, studyId } = defineProps<{ source: Case; studyId?: string }>();
const emit = defineEmits<{ close: [] }>();
const measurements = useMeasurements();
const variant = useVariant();

const usable = computed(() =>
  measurements.all.filter((one) => hasSpectrum(one, 'voltage') || hasSpectrum(one, 'current')),
);
const busIds = computed(() => source.buses.map(({ id }) => id));
const suggestBus = (typed: string) =>
  bestMatches(
    busIds.value.map((id) => ({ text: id })),
    typed,
  );
const choices = reactive<Record<string, { bus?: string; voltage?: boolean; current?: string }>>({});
const choiceOf = (one: Measurement) => ({
  bus: one.settings.bus ?? '',
  voltage: hasSpectrum(one, 'voltage'),
  ...choices[one.id],
});
const choose = ({ id }: Measurement, changes: (typeof choices)[string]) =>
  (choices[id] = { ...choices[id], ...changes });

const placements = computed(() =>
  usable.value.flatMap((measurement): Placement[] => {
    const { bus, voltage, current } = choiceOf(measurement);
    const used = busIds.value.includes(bus) && (voltage || current !== undefined);
    return used
      ? [{ measurement, bus, voltage, current: current === undefined ? undefined : JSON.parse(current) }]
      : [];
  }),
);

const snapshot = shallowRef<Snapshot>({ statistic: 'worst', angles: 'none' });
const scenario = ref(source.scenarios[0]?.id);
const faults = shallowRef<Fault[]>([]);
const busy = ref(false);

async function estimate(): Promise<void> {
  const placed = placements.value;
  const meters = await surveyMeters(placed, snapshot.value, source.model === 'three-phase');
  for (const { measurement, bus } of placed) {
    if (measurement.settings.bus !== bus)
      await measurements.changeSettings(measurement.id, (settings) => ({ ...settings, bus }));
  }
  const id = studyId ?? (await addStudy('estimation'));
  const path = ['studies', variant.studies.find((study) => study.id === id)?.index ?? -1];
  const patches: Patch[] = [{ op: 'set', path: [...path, 'meters'], value: meters }];
  if (source.scenarios.length > 1)
    patches.push({ op: 'set', path: [...path, 'scenarios'], value: [scenario.value] });
  if (
    id === undefined ||
    !(await variant.edit(patches, text('Meters from measurements', 'Medidores a partir das medições')))
  )
    return;
  void useRuns().run(id);
  useNavigation().go('studies', id);
  emit('close');
}

async function submit(): Promise<void> {
  if (busy.value || placements.value.length === 0) return;
  busy.value = true;
  await estimate().catch((error: unknown) => (faults.value = failureOf(error).faults));
  busy.value = false;
}
</script>

<template>
  <ModalDialog
    :title="t('Estimate the network', 'Estimar a rede')"
    :width="820"
    @close="emit('close')"
    @submit="submit"
  >
    <p class="muted">
      {{
        t(
          'Say where each meter stood. One without a bus is left out.',
          'Indique onde ficou cada medidor. Os que não têm barra ficam de fora.',
        )
      }}
    </p>
    <table>
      <thead>
        <tr class="muted small">
          <th>{{ t('Measurement', 'Medição') }}</th>
          <th>{{ t('Bus', 'Barra') }}</th>
          <th style="width: 100px">{{ t('Voltage', 'Tensão') }}</th>
          <th style="width: 280px">{{ t('Current', 'Corrente') }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="one in usable" :key="one.id">
          <td class="ellipsis" :title="one.name">{{ one.name }}</td>
          <td>
            <SuggestInput
              :model-value="choiceOf(one).bus"
              :aria-label="`${one.name}: ${t('bus', 'barra')}`"
              :aria-invalid="choiceOf(one).bus !== '' && !busIds.includes(choiceOf(one).bus)"
              :suggest="suggestBus"
              @update:model-value="choose(one, { bus: $event, current: undefined })"
            />
          </td>
          <td>
            <TickBox
              v-if="hasSpectrum(one, 'voltage')"
              :checked="choiceOf(one).voltage"
              @change="choose(one, { voltage: $event })"
              >{{ t('Use', 'Usar') }}</TickBox
            >
          </td>
          <td>
            <ChoiceSelect
              v-if="hasSpectrum(one, 'current')"
              :label="`${one.name}: ${t('current', 'corrente')}`"
              :options="currentPlaces(source, choiceOf(one).bus)"
              :value="choiceOf(one).current"
              @change="choose(one, { current: $event })"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <div class="fields">
      <SnapshotFields v-model="snapshot" :measurements="usable" />
      <LabelledField
        v-if="source.scenarios.length > 1"
        :label="t('The network was in scenario', 'A rede estava no cenário')"
      >
        <ChoiceSelect
          :label="t('Scenario', 'Cenário')"
          :options="source.scenarios.map(({ id }) => ({ value: id, label: id }))"
          :value="scenario"
          @change="scenario = $event"
        />
      </LabelledField>
    </div>
    <FaultPanel
      v-if="faults.length > 0"
      :title="t('The meters could not be made', 'Não foi possível montar os medidores')"
      :faults
      unlinked
    />
    <template #actions>
      <NButton @click="emit('close')">{{ t('Cancel', 'Cancelar') }}</NButton>
      <NButton type="primary" attr-type="submit" :disabled="busy || placements.length === 0">{{
        t('Estimate', 'Estimar')
      }}</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
table {
  width: 100%;
  border-spacing: 0;
  table-layout: fixed;
}

th,
td {
  padding: 3px 12px 3px 0;
  font-weight: inherit;
  text-align: left;
}

.fields {
  display: grid;
  gap: var(--gap);
  grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
}
</style>
