<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import type { Choice } from '../../core/presentation/blocks.ts';
import ChoicePicker from './ChoicePicker.vue';
import { useChoices } from './choices.ts';

/** A choice that leads another's blocks shows that one's picker (`outer`) on the same line as its own. */
const { block, outer = [] } = defineProps<{ block: Choice; outer?: Choice[] }>();
const { clicked, positionIn } = useChoices();
const root = useTemplateRef('root');

const value = computed(() => block.options.at(positionIn(block))?.value);
const inner = computed(() => (value.value === undefined ? [] : block.blocks(value.value)));
const pickers = computed(() => [...outer, block]);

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
    <div v-if="inner[0]?.kind !== 'choice'" class="pickers row">
      <ChoicePicker v-for="choice in pickers" :key="choice.id" :block="choice" />
    </div>
    <slot :inner="inner" :pickers="pickers" />
  </div>
</template>

<style scoped>
.choice {
  scroll-margin: 56px 0 16px;
}

.pickers {
  flex-wrap: wrap;
  gap: 8px 20px;
}
</style>
