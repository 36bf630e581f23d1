<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { applyPatches, type Patch } from '../../../core/api/patch.ts';
import { both, listOf, text, type Words } from '../../../core/language/text.ts';
import { readOptionsSchema, type TableLayout } from '../../../core/measurements/read-options.ts';
import { phaseName, quantities, quantityNames } from '../../../core/measurements/recording.ts';
import FaultPanel from '../../design/FaultPanel.vue';
import ModalDialog from '../../design/ModalDialog.vue';
import NoticeBar from '../../design/NoticeBar.vue';
import ProgressBar from '../../design/ProgressBar.vue';
import TickBox from '../../design/TickBox.vue';
import SchemaForm from '../../forms/SchemaForm.vue';
import { say, t } from '../../language.ts';
import ResultNotes from '../../results/ResultNotes.vue';
import { attempt } from '../../stores/notices.ts';
import ColumnMapping from './ColumnMapping.vue';
import { useImporting, type Review } from './importing.ts';

const { review } = defineProps<{ review: Review }>();
const importing = useImporting();
const keep = ref(true);
const layout = computed(() => review.preview?.layout);

/** Only the questions that this file can raise are asked. */
const omitted = computed(() => {
  const has = (use: string): boolean =>
    layout.value?.columns.some(({ meaning }) => meaning.use === use) ?? true;
  const describesItself = review.preview !== undefined && !layout.value;
  const isWorkbook = layout.value?.encoding === 'xlsx';
  const needless = {
    columns: true,
    dateOrder: describesItself || layout.value?.dateOrders.length === 0,
    separator: describesItself || isWorkbook,
    decimalMark: describesItself || isWorkbook,
    headerLine: describesItself,
    harmonicUnit: describesItself || !has('harmonic'),
    sheet: (layout.value?.sheets.length ?? 0) < 2,
    sampleRateHz: !has('samples'),
    frequencyHz: !has('samples'),
  };
  return Object.entries(needless).flatMap(([key, is]) =>
    is && (key === 'columns' || !(key in review.options)) ? key : [],
  );
});

function contentsOf({ columns }: TableLayout): Words[] {
  return quantities.flatMap((quantity) => {
    const own = columns.map(({ meaning }) => meaning).filter((meaning) => meaning.quantity === quantity);
    const orders = own.flatMap(({ use, order }) => (use === 'harmonic' && order) || []);
    const kinds = [
      own.some(({ use }) => use === 'samples') && text('waveform', 'forma de onda'),
      own.some(({ use }) => use === 'rms') && text('rms', 'eficaz'),
      own.some(({ use }) => use === 'thd') && text('THD', 'DHT'),
      orders.length > 0 && both`${text('orders', 'ordens')} ${Math.min(...orders)}–${Math.max(...orders)}`,
      own.some(({ use }) => use === 'angle') && text('angles', 'ângulos'),
    ].flatMap((kind) => kind || []);
    const phases = [...new Set(own.flatMap(({ phase }) => phase ?? []))].map(phaseName).join(', ');
    return kinds.length > 0 ? [both`${quantityNames[quantity]} ${phases}: ${listOf(kinds)}`] : [];
  });
}

const found = computed(() => {
  if (!layout.value) return '';
  const { encoding, firstDataLine, sheet } = layout.value;

  const start = t(`readings from line ${firstDataLine}`, `leituras a partir da linha ${firstDataLine}`);
  return [...contentsOf(layout.value).map(say), `${sheet ?? encoding}, ${start}`].join('  ·  ');
});

/** What was detected stands in the form until the user says otherwise. */
const answers = computed(() => {
  const { separator, decimalMark, dateOrders = [] } = layout.value ?? {};
  return {
    separator,
    decimalMark,
    dateOrder: dateOrders.length === 1 ? dateOrders[0] : undefined,
    ...review.options,
  };
});

async function edit(patches: Patch[]): Promise<void> {
  await attempt(
    importing.correct(
      readOptionsSchema.catch(review.options).parse(applyPatches(review.options, patches).draft),
    ),
  );
}
</script>

<template>
  <ModalDialog
    :title="`${t('Import', 'Importar')} ${review.file.name}`"
    :width="layout ? 1040 : 720"
    @close="importing.cancel"
    @submit="importing.confirm(keep)"
  >
    <FaultPanel
      v-if="review.faults.length > 0"
      class="fixed"
      :title="t('The file was not imported', 'O arquivo não foi importado')"
      :faults="review.faults"
      unlinked
    />
    <p v-else data-testid="layout-found">{{ found }}</p>
    <NoticeBar v-if="review.recalled" class="fixed" tone="neutral">
      {{
        t(
          'Read with the mapping that you kept for these columns.',
          'Lido com o mapeamento que você guardou para estas colunas.',
        )
      }}
      <template #actions>
        <button type="button" class="link" @click="importing.correct({})">
          {{ t('Detect afresh', 'Detectar de novo') }}
        </button>
      </template>
    </NoticeBar>
    <SchemaForm
      class="fixed"
      style="--field-width: 170px"
      :schema="readOptionsSchema"
      :value="answers"
      :omit="omitted"
      @edit="edit"
    />
    <ResultNotes v-if="review.preview" class="fixed" :notes="review.preview.notes" />
    <ColumnMapping
      v-if="layout"
      :layout
      :corrected="review.options.columns ?? {}"
      @correct="importing.correct({ ...review.options, columns: $event })"
    />
    <template #actions>
      <ProgressBar
        v-if="importing.running"
        class="grow"
        :progress="importing.running"
        @cancel="importing.cancel"
      />
      <template v-else>
        <TickBox v-if="review.signature" class="grow" :checked="keep" @change="keep = $event">
          {{
            t(
              'Keep my corrections for files with these columns',
              'Guardar minhas correções para arquivos com estas colunas',
            )
          }}
        </TickBox>
        <NButton v-if="importing.left > 0" @click="importing.skip">{{
          t('Skip this file', 'Pular este arquivo')
        }}</NButton>
        <NButton @click="importing.cancel">{{ t('Cancel', 'Cancelar') }}</NButton>
        <NButton type="primary" attr-type="submit">{{ t('Import', 'Importar') }}</NButton>
      </template>
    </template>
  </ModalDialog>
</template>

<style scoped>
.fixed {
  flex: none;
}
</style>
