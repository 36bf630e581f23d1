<script setup lang="ts">
import { computed } from 'vue';
import type { Words } from '../../core/language/text.ts';
import type { Choice } from '../../core/presentation/blocks.ts';
import { terms } from '../../core/presentation/terms.ts';
import { mostDistorted } from '../../core/studies/harmonics/figures.ts';
import type { HarmonicsResult } from '../../core/studies/harmonics/result.ts';
import { scanBlocks } from '../../core/studies/scan/present.ts';
import BlockList from '../blocks/BlockList.vue';
import ChoicePicker from '../blocks/ChoicePicker.vue';
import { useChoices } from '../blocks/choices.ts';
import BusySpinner from '../design/BusySpinner.vue';
import FaultList from '../design/FaultList.vue';
import { useBusScan } from './bus-scan.ts';

/** The impedance scan at the bus and in the scenario that the rest of the result is showing. */
const { result, inputHash } = defineProps<{ result: HarmonicsResult; inputHash: string }>();
const { positionIn } = useChoices();

function choiceOf(id: string, label: Words, values: string[], first: string): Choice {
  const options = [...new Set(values)].map((value) => ({ value, label: value }));
  return { kind: 'choice', id, label, options, printed: [first], blocks: () => [] };
}

const choices = computed(() => {
  const { scenarios, causes } = result;
  const worst = mostDistorted(scenarios);
  return {
    scenario: choiceOf(
      'scenario',
      terms.scenario,
      scenarios.map(({ id }) => id),
      causes.at(0)?.scenario ?? worst.scenario.id,
    ),
    bus: choiceOf(
      'bus',
      terms.bus,
      worst.scenario.buses.map(({ id }) => id),
      causes.at(0)?.bus ?? worst.bus.id,
    ),
  };
});
const valueOf = (choice: Choice): string => choice.options[positionIn(choice)].value;

const { scan, faults } = useBusScan(() => ({
  bus: valueOf(choices.value.bus),
  scenario: valueOf(choices.value.scenario),
  inputs: inputHash,
}));
const blocks = computed(() => scan.value && scanBlocks(scan.value.bus, scan.value.scenarios[0]));
</script>

<template>
  <div class="pickers row">
    <ChoicePicker v-if="result.scenarios.length > 1" :block="choices.scenario" />
    <ChoicePicker :block="choices.bus" />
    <BusySpinner v-if="!blocks && faults.length === 0" />
  </div>
  <FaultList v-if="faults.length > 0" :faults="faults" />
  <BlockList v-else-if="blocks" :blocks="blocks" />
</template>

<style scoped>
.pickers {
  gap: 20px;
}
</style>
