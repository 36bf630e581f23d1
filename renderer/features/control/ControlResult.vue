<script setup lang="ts">
import { Activity } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { text } from '../../../core/language/text.ts';
import type { Section } from '../../../core/presentation/blocks.ts';
import { presentControl } from '../../../core/studies/control/present/control.ts';
import BlockList from '../../blocks/BlockList.vue';
import SectionList from '../../blocks/SectionList.vue';
import { t } from '../../language.ts';
import ResultNotes from '../../results/ResultNotes.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useRuns } from '../../stores/runs.ts';
import { duplicateStudy } from '../../studies/study-edits.ts';
import type { ControlRun } from './control-run.ts';
import OutsideController from './OutsideController.vue';
import RunExplorer from './RunExplorer.vue';
import StrategyPicker from './StrategyPicker.vue';

/** The study's own sections, with the timeline and waveforms made interactive, and two that only a screen has. */
const { run } = defineProps<{ run: ControlRun; live?: boolean }>();
const navigation = useNavigation();
const runs = useRuns();

const strategies: Section = { id: 'strategies', title: text('Strategies', 'Estratégias'), blocks: [] };
const outside: Section = {
  id: 'outside',
  title: text('Outside controller', 'Controlador externo'),
  blocks: [],
};

const presented = computed(() => presentControl(run.result, run.source, run.settings));
const hasFilters = computed(() => run.result.filters.length > 0);
const comparison = computed(() => presented.value.find(({ id }) => id === strategies.id)?.blocks ?? []);
const warnings = computed(() => run.result.notes.filter(({ level }) => level === 'warning'));

const sections = computed(() =>
  presented.value.flatMap((section) => {
    if (section.id === 'timeline') return [{ ...section, blocks: [] }];
    if (section.id === 'waveforms' || section.id === strategies.id) return [];
    if (section.id === 'orders' && hasFilters.value) return [section, strategies];
    return section.id === 'last-cycle' && hasFilters.value ? [section, outside] : [section];
  }),
);

async function analyseStability(): Promise<void> {
  const { scenarios, filters, standard, limits, events, orders, sampleHz, stepSeconds } = run.settings;
  const shared = { scenarios, filters, standard, limits, events, orders, sampleHz, stepSeconds };
  const id = await duplicateStudy({
    id: 'stability',
    settings: { kind: 'stability', ...shared },
  });
  if (id === undefined) return;
  navigation.go('studies', id);
  await runs.run(id);
}
</script>

<template>
  <SectionList :sections="sections">
    <template v-if="hasFilters" #verdict>
      <NButton @click="analyseStability">
        <template #icon><Activity /></template>
        {{ t('Analyse stability', 'Analisar a estabilidade') }}
      </NButton>
    </template>
    <template #notes><ResultNotes :notes="warnings" /></template>
    <template #timeline><RunExplorer :run="run" /></template>
    <template #strategies>
      <StrategyPicker :settings="run.settings" />
      <BlockList :blocks="comparison" />
    </template>
    <template #outside><OutsideController :run="run" /></template>
  </SectionList>
</template>
