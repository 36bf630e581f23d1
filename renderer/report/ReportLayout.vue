<script setup lang="ts">
import { NRadioButton, NRadioGroup } from 'naive-ui';
import { computed } from 'vue';
import {
  reportOptionsSchema,
  reportSections,
  type ReportSection,
} from '../../core/presentation/report-options.ts';
import LabelledField from '../design/LabelledField.vue';
import TickBox from '../design/TickBox.vue';
import { language, say, t } from '../language.ts';
import { useReport } from './report-draft.ts';

const report = useReport();
const allSections = reportOptionsSchema.shape.sections.unwrap().element.options;
const sections = computed(() => report.options.sections ?? allSections);

function toggle(section: ReportSection, included: boolean): void {
  void report.configure(() => ({
    sections: allSections.filter((other) => (other === section ? included : sections.value.includes(other))),
  }));
}
</script>

<template>
  <section class="panel padded stack">
    <h2>{{ t('Sections and layout', 'Seções e formato') }}</h2>
    <div class="sections">
      <TickBox
        v-for="section in allSections"
        :key="section"
        :checked="sections.includes(section)"
        @change="toggle(section, $event)"
      >
        {{ say(reportSections[section]) }}
      </TickBox>
    </div>
    <div class="formats row">
      <LabelledField group :label="t('Language of the report', 'Idioma do relatório')">
        <NRadioGroup
          name="language"
          :value="report.options.language ?? language"
          @update:value="(chosen) => report.configure(() => ({ language: chosen }))"
        >
          <NRadioButton value="en" label="English" />
          <NRadioButton value="pt" label="Português" />
        </NRadioGroup>
      </LabelledField>
      <LabelledField group :label="t('Paper', 'Papel')">
        <NRadioGroup
          name="paper"
          :value="report.options.paper ?? 'a4'"
          @update:value="(paper) => report.configure(() => ({ paper }))"
        >
          <NRadioButton value="a4" label="A4" />
          <NRadioButton value="letter" :label="t('Letter', 'Carta')" />
        </NRadioGroup>
      </LabelledField>
    </div>
  </section>
</template>

<style scoped>
.sections {
  columns: 2;
  line-height: 24px;
}

.formats {
  gap: 24px;
}
</style>
