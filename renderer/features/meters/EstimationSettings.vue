<script setup lang="ts">
import { Gauge } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import { isRecord } from '../../../core/case/schema-walk.ts';
import { text } from '../../../core/language/text.ts';
import { meterName } from '../../../core/studies/estimation/meter-point.ts';
import { estimationSchema } from '../../../core/studies/estimation/settings.ts';
import FoldingPanel from '../../design/FoldingPanel.vue';
import TickBox from '../../design/TickBox.vue';
import SchemaForm from '../../forms/SchemaForm.vue';
import { t } from '../../language.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useVariant } from '../../stores/variant.ts';
import StudySettings from '../../studies/StudySettings.vue';
import EstimateDialog from './EstimateDialog.vue';
import { useMeasurements } from './measurements.ts';

/** The settings of an estimation, with its meters as a short list and their readings folded away. */
const { index } = defineProps<{ studyId: string; index: number }>();
const variant = useVariant();
const measurements = useMeasurements();
const placing = ref(false);

const path = computed(() => ['studies', index]);
const study = computed(() => variant.studies.find((candidate) => candidate.index === index));
const settings = computed(() => study.value?.settings ?? {});
const form = computed(() => ({
  schema: estimationSchema,
  value: settings.value,
  path: path.value,
  draft: variant.draft,
  faults: variant.faults,
}));
const omitted = computed(() => [
  'meters',
  ...(settings.value.method === 'evolution-strategy' ? [] : ['evolution']),
]);
const allButMeters = Object.keys(estimationSchema.shape).filter((key) => key !== 'meters');

const meters = computed(() =>
  (Array.isArray(settings.value.meters) ? settings.value.meters : []).map((written: unknown, at) => {
    const meter = estimationSchema.shape.meters.element.safeParse(written).data;
    return { name: meter ? meterName(meter) : `${at + 1}`, used: !(isRecord(written) && written.excluded) };
  }),
);

const faulty = computed(() =>
  variant.faults.some(
    ({ path: place }) => place?.[0] === 'studies' && place[1] === index && place[2] === 'meters',
  ),
);
const readingsOpen = ref(false);
watch(faulty, (now) => (readingsOpen.value ||= now), { immediate: true });

function setUsed(at: number, used: boolean): void {
  const label = used
    ? text('Use a meter', 'Usar um medidor')
    : text('Leave a meter out', 'Desconsiderar um medidor');
  void variant.edit(
    [{ op: 'set', path: [...path.value, 'meters', at, 'excluded'], value: used ? undefined : true }],
    label,
  );
}

function place(): void {
  if (measurements.all.length > 0) placing.value = true;
  else useNavigation().go('meters');
}
</script>

<template>
  <div class="row meters" role="group" :aria-label="t('Meters in use', 'Medidores em uso')">
    <NButton :type="meters.length === 0 ? 'primary' : 'default'" :disabled="!variant.source" @click="place">
      <template #icon><Gauge /></template>
      {{ t('Meters from measurements…', 'Medidores a partir das medições…') }}
    </NButton>
    <TickBox v-for="({ name, used }, at) in meters" :key="at" :checked="used" @change="setUsed(at, $event)">{{
      name
    }}</TickBox>
  </div>
  <StudySettings v-if="study" :study :omit="omitted" />
  <FoldingPanel
    v-model:open="readingsOpen"
    :title="t('Readings', 'Leituras')"
    :detail="t('See, type or paste what each meter read', 'Veja, digite ou cole o que cada medidor leu')"
  >
    <SchemaForm v-bind="form" :omit="allButMeters" @edit="variant.edit" />
  </FoldingPanel>
  <EstimateDialog
    v-if="placing && variant.source"
    :source="variant.source"
    :study-id
    @close="placing = false"
  />
</template>

<style scoped>
.meters {
  flex-wrap: wrap;
  gap: 6px 16px;
}
</style>
