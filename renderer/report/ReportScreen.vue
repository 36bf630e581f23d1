<script setup lang="ts">
import { FileDown } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { api } from '../api.ts';
import CommitInput from '../design/CommitInput.vue';
import FaultPanel from '../design/FaultPanel.vue';
import NoticeBar from '../design/NoticeBar.vue';
import ProgressBar from '../design/ProgressBar.vue';
import ScreenPage from '../design/ScreenPage.vue';
import { t } from '../language.ts';
import NoNetwork from '../results/NoNetwork.vue';
import { useCommand } from '../stores/commands.ts';
import { attempt } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import { useVariant } from '../stores/variant.ts';
import CoverDetails from './CoverDetails.vue';
import { useReport } from './report-draft.ts';
import ReportContents from './ReportContents.vue';
import ReportLayout from './ReportLayout.vue';

const project = useProject();
const variant = useVariant();
const report = useReport();
const empty = computed(() => variant.busCount === 0 && project.variants.length === 1);

useCommand('report', report.write);
useCommand('run', report.write);
</script>

<template>
  <ScreenPage
    :title="t('Report', 'Relatório')"
    :subtitle="
      t(
        'Results that are out of date are run again first',
        'Resultados desatualizados são recalculados antes',
      )
    "
  >
    <template v-if="!empty" #actions>
      <NButton
        type="primary"
        :disabled="report.contents.length === 0 || !!report.writing"
        @click="report.write"
      >
        <template #icon><FileDown /></template>
        {{ t('Save the PDF…', 'Salvar o PDF…') }}
      </NButton>
    </template>
    <NoNetwork v-if="empty" />
    <template v-else-if="project.summary">
      <ProgressBar
        v-if="report.writing"
        :progress="report.writing.progress"
        @cancel="report.writing.cancel()"
      />
      <FaultPanel
        v-else-if="report.faults.length > 0"
        :title="t('The report could not be written', 'Não foi possível gerar o relatório')"
        :faults="report.faults"
        :unlinked="report.contents.length > 1 || report.contents[0]?.variantId !== variant.id"
      />
      <NoticeBar v-else-if="report.written" tone="good" data-testid="report-written">
        {{ t('The report was saved as', 'O relatório foi salvo como') }}
        <strong>{{ report.written.name }}</strong>
        <template #actions>
          <NButton size="small" @click="attempt(api.call('file/show', { file: report.written.handle }))">{{
            t('Open', 'Abrir')
          }}</NButton>
        </template>
      </NoticeBar>
      <div class="columns">
        <div class="stack">
          <CoverDetails :details="project.summary.details" />
          <section class="panel padded stack">
            <h2>{{ t('Your remarks', 'Suas observações') }}</h2>
            <CommitInput
              multiline
              :value="project.summary.details.remarks"
              :label="t('Remarks', 'Observações')"
              :autosize="{ minRows: 7, maxRows: 24 }"
              :placeholder="
                t(
                  'Scope, findings on site, recommendations. They follow the summary.',
                  'Escopo, constatações em campo, recomendações. Vêm logo após o resumo.',
                )
              "
              @commit="(remarks) => report.describe(() => ({ remarks }))"
            />
          </section>
        </div>
        <div class="stack">
          <ReportContents />
          <ReportLayout />
        </div>
      </div>
    </template>
  </ScreenPage>
</template>

<style scoped>
.columns {
  display: grid;
  align-items: start;
  gap: var(--gap);
  grid-template-columns: repeat(auto-fit, minmax(420px, 1fr));
}
</style>
