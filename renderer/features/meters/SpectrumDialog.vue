<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Patch } from '../../../core/api/patch.ts';
import { text } from '../../../core/language/text.ts';
import type { Measurement } from '../../../core/measurements/assessment.ts';
import { bestChannels, spectrumHarmonics } from '../../../core/measurements/case-parts.ts';
import type { MeasuredSpectrum, Snapshot } from '../../../core/measurements/measured-spectrum.ts';
import { phaseName, type Phase, type Quantity } from '../../../core/measurements/recording.ts';
import { spectrumChart } from '../../../core/presentation/charts/spectrum.ts';
import { PERCENT_OF_FUNDAMENTAL } from '../../../core/studies/harmonics/present-buses.ts';
import ChartCanvas from '../../blocks/ChartCanvas.vue';
import LabelledField from '../../design/LabelledField.vue';
import ModalDialog from '../../design/ModalDialog.vue';
import NoticeBar from '../../design/NoticeBar.vue';
import { t } from '../../language.ts';
import { attempt } from '../../stores/notices.ts';
import { useProject } from '../../stores/project.ts';
import { useVariant } from '../../stores/variant.ts';
import ChoiceSelect from '../../design/ChoiceSelect.vue';
import { spectraOf } from './measurements.ts';
import SnapshotFields from './SnapshotFields.vue';

/** Turns a measured current into a load's spectrum, or a measured voltage into a source's background. */
const { measurement, quantity } = defineProps<{ measurement: Measurement; quantity: Quantity }>();
const emit = defineEmits<{ close: [] }>();
const variant = useVariant();

const isCurrent = computed(() => quantity === 'current');
const title = computed(() =>
  isCurrent.value
    ? t("Use as a load's spectrum", 'Usar como espectro de carga')
    : t('Use as background distortion', 'Usar como distorção de fundo'),
);
const elements = computed<{ id: string; bus: string }[]>(
  () => (isCurrent.value ? variant.source?.loads : variant.source?.sources) ?? [],
);
const atMeter = computed(() => elements.value.filter(({ bus }) => bus === measurement.settings.bus));
/** Among several loads at the meter's bus, the user says whose current it was. */
const isShared = computed(() => isCurrent.value && atMeter.value.length > 1);
const target = ref<string | undefined>(
  isShared.value
    ? undefined
    : (atMeter.value.at(0) ?? (isCurrent.value ? undefined : elements.value.at(0)))?.id,
);
const targets = computed(() => [
  ...(isCurrent.value
    ? [{ value: undefined, label: t('None: only add the spectrum', 'Nenhuma: só adicionar o espectro') }]
    : []),
  ...elements.value.map(({ id }) => ({ value: id, label: id })),
]);

const snapshot = shallowRef<Snapshot>({ statistic: 'mean', angles: 'none' });
const channels = shallowRef<MeasuredSpectrum[]>();
const phase = ref<Phase>();
watch(
  snapshot,
  async (asked) => {
    const found = await attempt(spectraOf(measurement, asked));
    if (asked === snapshot.value) channels.value = bestChannels(found?.spectra ?? [], quantity);
  },
  { immediate: true },
);
const phases = computed(() => [
  { value: undefined, label: t('Mean of the phases', 'Média das fases') },
  ...(channels.value ?? []).map((channel) => ({ value: channel.phase, label: phaseName(channel.phase) })),
]);

const harmonics = computed(() => {
  const chosen = channels.value?.filter((channel) => (phase.value ?? channel.phase) === channel.phase) ?? [];
  return chosen.length > 0 ? spectrumHarmonics(chosen) : [];
});
const chart = computed(() =>
  spectrumChart('', PERCENT_OF_FUNDAMENTAL, [{ name: measurement.name, harmonics: harmonics.value }]),
);

function patches(): Patch[] {
  const at = elements.value.findIndex(({ id }) => id === target.value);
  if (!isCurrent.value) return [{ op: 'set', path: ['sources', at, 'background'], value: harmonics.value }];
  const spectra = variant.source?.spectra ?? [];
  let id = measurement.name;
  for (let count = 2; spectra.some((other) => other.id === id); count++)
    id = `${measurement.name} (${count})`;
  const added: Patch = {
    op: 'insert',
    path: ['spectra', spectra.length],
    value: { id, harmonics: harmonics.value, origin: measurement.fileName },
  };
  return at < 0 ? [added] : [added, { op: 'set', path: ['loads', at, 'spectrum'], value: id }];
}

const ready = computed(
  () =>
    variant.source !== undefined &&
    harmonics.value.length > 0 &&
    (isCurrent.value || target.value !== undefined),
);

async function apply(): Promise<void> {
  const done = isCurrent.value
    ? text(`Spectrum from “${measurement.name}”`, `Espectro de “${measurement.name}”`)
    : text(`Background from “${measurement.name}”`, `Distorção de fundo de “${measurement.name}”`);
  if (!ready.value || !(await variant.edit(patches(), done))) return;
  useProject().offerUndo(done);
  emit('close');
}
</script>

<template>
  <ModalDialog :title :width="760" @close="emit('close')" @submit="apply">
    <div class="fields">
      <LabelledField :label="isCurrent ? t('Load', 'Carga') : t('Source', 'Fonte')">
        <ChoiceSelect
          :label="isCurrent ? t('Load', 'Carga') : t('Source', 'Fonte')"
          :options="targets"
          :value="target"
          @change="target = $event"
        />
      </LabelledField>
      <LabelledField :label="t('Phase', 'Fase')">
        <ChoiceSelect :label="t('Phase', 'Fase')" :options="phases" :value="phase" @change="phase = $event" />
      </LabelledField>
      <SnapshotFields v-model="snapshot" :measurements="[measurement]" />
    </div>
    <ChartCanvas v-if="harmonics.length > 0" style="flex: none" :option="chart.option" :height="220" />
    <NoticeBar v-else-if="channels" tone="caution">{{
      t('There is no valid reading for that choice.', 'Não há leitura válida para essa escolha.')
    }}</NoticeBar>
    <NoticeBar v-if="harmonics.some(({ degrees }) => degrees === undefined)" tone="caution">
      {{
        t(
          'There are no angles, so each order is put at 0°. How it adds to other sources is then only a guess.',
          'Não há ângulos, e cada ordem fica em 0°. A soma com outras fontes é então só uma suposição.',
        )
      }}
    </NoticeBar>
    <NoticeBar v-if="isShared" tone="caution">
      {{
        t(
          'This bus has several loads. If the clamp was on their common feeder, these percentages are of their total current and understate any one drive.',
          'Esta barra tem várias cargas. Se o alicate estava no alimentador comum, estes percentuais são da corrente total e subestimam cada inversor.',
        )
      }}
    </NoticeBar>
    <NoticeBar v-if="!isCurrent" tone="neutral">
      {{
        t(
          "Background lies behind the source's impedance. Use a reading taken with the site's own nonlinear loads off, or their share is counted twice.",
          'A distorção de fundo fica atrás da impedância da fonte. Use uma leitura feita com as cargas não lineares do local desligadas, ou a parcela delas será contada duas vezes.',
        )
      }}
    </NoticeBar>
    <template #actions>
      <NButton @click="emit('close')">{{ t('Cancel', 'Cancelar') }}</NButton>
      <NButton type="primary" attr-type="submit" :disabled="!ready">{{ t('Apply', 'Aplicar') }}</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.fields {
  display: grid;
  gap: var(--gap);
  grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
}
</style>
