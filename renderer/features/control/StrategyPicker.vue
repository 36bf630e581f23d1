<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { text } from '../../../core/language/text.ts';
import {
  strategyNames,
  strategyTitles,
  type ControlSettings,
  type StrategyName,
} from '../../../core/studies/control/settings.ts';
import TickBox from '../../design/TickBox.vue';
import { say, t } from '../../language.ts';
import { useRuns } from '../../stores/runs.ts';
import { useVariant } from '../../stores/variant.ts';

/** Writes the ticked strategies into the study, so that the report has them too, and runs it again. */
const { settings } = defineProps<{ settings: ControlSettings }>();
const variant = useVariant();
const runs = useRuns();

const ticked = ref<StrategyName[]>(settings.compare?.length ? [...settings.compare] : [...strategyNames]);
const study = computed(() => variant.studies.find(({ id }) => id === settings.id));

function tick(name: StrategyName, checked: boolean): void {
  ticked.value = strategyNames.filter((each) => (each === name ? checked : ticked.value.includes(each)));
}

async function compare(): Promise<void> {
  if (!study.value) return;
  const value = ticked.value.length > 0 ? [...ticked.value] : undefined;
  const patch = { op: 'set' as const, path: ['studies', study.value.index, 'compare'], value };
  if (await variant.edit([patch], text('Compare strategies', 'Comparar estratégias')))
    await runs.run(settings.id);
}
</script>

<template>
  <div class="panel padded row">
    <div class="choices grow">
      <TickBox
        v-for="name in strategyNames"
        :key="name"
        :checked="ticked.includes(name)"
        @change="tick(name, $event)"
      >
        {{ say(strategyTitles[name]) }}
      </TickBox>
    </div>
    <NButton :disabled="!study || runs.running(settings.id) !== undefined" @click="compare">
      {{ t('Compare side by side', 'Comparar lado a lado') }}
    </NButton>
  </div>
</template>

<style scoped>
.choices {
  display: grid;
  gap: 4px 16px;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
}
</style>
