<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { NSelect } from 'naive-ui';
import { computed, useTemplateRef, watch } from 'vue';
import type { Choice } from '../../core/presentation/blocks.ts';
import IconButton from '../design/IconButton.vue';
import { say, t } from '../language.ts';
import { useChoices } from './choices.ts';

const { block } = defineProps<{ block: Choice }>();
const { chosen, clicked } = useChoices();
const root = useTemplateRef('root');

const options = computed(() => block.options.map(({ value, label }) => ({ value, label: say(label) })));
const position = computed(() => {
  const positions = [chosen.get(block.id), block.printed.at(0)].map((wanted) =>
    block.options.findIndex(({ value }) => value === wanted),
  );
  return positions.find((found) => found >= 0) ?? 0;
});
const value = computed(() => block.options.at(position.value)?.value);
const inner = computed(() => (value.value === undefined ? [] : block.blocks(value.value)));

function stepBy(offset: number): void {
  chosen.set(block.id, block.options[position.value + offset].value);
}

watch(
  clicked,
  (ids) => {
    if (ids.at(-1) === block.id) root.value?.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
  },
  { flush: 'post' },
);
</script>

<template>
  <div ref="root" class="choice stack">
    <div v-if="options.length > 1" class="row" role="group" :aria-label="say(block.label)">
      <span class="muted">{{ say(block.label) }}</span>
      <NSelect
        class="picker"
        filterable
        :value="value"
        :options="options"
        :input-props="{ 'aria-label': say(block.label) }"
        @update:value="chosen.set(block.id, $event)"
      />
      <IconButton
        :icon="ChevronLeft"
        :label="t('Previous', 'Anterior')"
        :disabled="position === 0"
        @click="stepBy(-1)"
      />
      <IconButton
        :icon="ChevronRight"
        :label="t('Next', 'Próximo')"
        :disabled="position === options.length - 1"
        @click="stepBy(1)"
      />
    </div>
    <p v-else-if="options.length === 1 && block.id !== 'scenario'" class="muted">
      {{ say(block.label) }}: {{ options[0].label }}
    </p>
    <slot :inner="inner" />
  </div>
</template>

<style scoped>
.choice {
  scroll-margin: 56px 0 16px;
}

.picker {
  max-width: 340px;
}
</style>
