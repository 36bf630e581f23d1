<script setup lang="ts">
import { Gauge, Plus, Radar } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { text } from '../../../core/language/text.ts';
import { verdictOf } from '../../../core/measurements/present/measurement.ts';
import EmptyState from '../../design/EmptyState.vue';
import ProgressBar from '../../design/ProgressBar.vue';
import ScreenPage from '../../design/ScreenPage.vue';
import SideList from '../../design/SideList.vue';
import { t } from '../../language.ts';
import { droppedFiles } from '../../shell/dropped-files.ts';
import { attempt, useNotices } from '../../stores/notices.ts';
import { useVariant } from '../../stores/variant.ts';
import EstimateDialog from './EstimateDialog.vue';
import ImportDialog from './ImportDialog.vue';
import { useImporting } from './importing.ts';
import MeasurementPage from './MeasurementPage.vue';
import { hasSpectrum, useMeasurements } from './measurements.ts';

const measurements = useMeasurements();
const importing = useImporting();
const variant = useVariant();
const estimating = ref(false);

const items = computed(() =>
  measurements.all.map((one) => ({
    id: one.id,
    title: one.name,
    detail: one.settings.bus === undefined ? one.fileName : `${t('Bus', 'Barra')} ${one.settings.bus}`,
    tone: verdictOf(one).tone,
  })),
);
const canEstimate = computed(
  () =>
    variant.busCount > 0 &&
    measurements.all.some((one) => hasSpectrum(one, 'voltage') || hasSpectrum(one, 'current')),
);
/** Estimating again replaces meters that came from these measurements, but never any that were typed. */
const ownStudyId = computed(
  () =>
    variant.source?.studies.findLast(
      (study) =>
        study.kind === 'estimation' &&
        study.meters.every(({ id }) => measurements.all.some(({ name }) => id?.startsWith(`${name} `))),
    )?.id,
);

function estimate(): void {
  if (variant.source) estimating.value = true;
  else
    useNotices().alert(
      text('Correct the network first', 'Corrija a rede primeiro'),
      variant.faultsBlocking(),
    );
}

async function take({ dataTransfer }: DragEvent): Promise<void> {
  if (!dataTransfer?.types.includes('Files')) return;
  const files = await attempt(droppedFiles(dataTransfer).then((found) => window.sintonia.adopt(found)));
  if (files?.length) await importing.choose(files);
}
</script>

<template>
  <ScreenPage
    :title="t('Measurements', 'Medições')"
    style="--side-width: 210px"
    @dragover.prevent
    @drop.prevent="take"
  >
    <template v-if="measurements.chosen" #actions>
      <NButton @click="importing.choose()">
        <template #icon><Plus /></template>
        {{ t('Add meter files…', 'Adicionar medições…') }}
      </NButton>
      <NButton v-if="canEstimate" data-tour="estimate" type="primary" @click="estimate">
        <template #icon><Radar /></template>
        {{ t('Estimate the network…', 'Estimar a rede…') }}
      </NButton>
    </template>
    <template v-if="measurements.chosen" #side>
      <SideList
        :label="t('Measurements', 'Medições')"
        :items
        :model-value="measurements.chosen.id"
        @update:model-value="measurements.chosenId = $event"
      />
    </template>
    <ProgressBar
      v-if="importing.running && !importing.review"
      :progress="importing.running"
      @cancel="importing.cancel"
    />
    <MeasurementPage
      v-if="measurements.chosen"
      :key="measurements.chosen.id"
      :measurement="measurements.chosen"
    />
    <EmptyState
      v-else-if="measurements.loaded"
      :icon="Gauge"
      :title="t('No measurements yet', 'Ainda não há medições')"
      :hint="
        t(
          'Add or drop COMTRADE, PQDIF, or an analyser\'s export as CSV, TXT or Excel. They are judged against the standard, kept in the project, and can be used to estimate the whole network.',
          'Adicione ou arraste COMTRADE, PQDIF ou a exportação de um analisador em CSV, TXT ou Excel. As medições são avaliadas pela norma, ficam no projeto e servem para estimar toda a rede.',
        )
      "
    >
      <NButton type="primary" @click="importing.choose()">
        <template #icon><Plus /></template>
        {{ t('Add meter files…', 'Adicionar medições…') }}
      </NButton>
      <NButton v-if="measurements.offersSamples" data-tour="samples" @click="measurements.addSamples">{{
        t('Add the sample recordings', 'Adicionar as medições de exemplo')
      }}</NButton>
    </EmptyState>
    <ImportDialog v-if="importing.review" :key="importing.review.file.handle" :review="importing.review" />
    <EstimateDialog
      v-if="estimating && variant.source"
      :source="variant.source"
      :study-id="ownStudyId"
      @close="estimating = false"
    />
  </ScreenPage>
</template>
