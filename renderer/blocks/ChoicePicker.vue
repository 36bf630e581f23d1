<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { NSelect } from 'naive-ui';
import { computed } from 'vue';
import type { Choice } from '../../core/presentation/blocks.ts';
import IconButton from '../design/IconButton.vue';
import { say, t } from '../language.ts';
import { useChoices } from './choices.ts';

const { block } = defineProps<{ block: Choice }>();
const { chosen, positionIn } = useChoices();

const options = computed(() => block.options.map(({ value, label }) => ({ value, label: say(label) })));
const position = computed(() => positionIn(block));
const wide = computed(() => options.value.some(({ label }) => label.length > 26));

function stepBy(offset: number): void {
  chosen.set(block.id, block.options[position.value + offset].value);
}
</script>

<template>
  <div v-if="options.length > 1" class="picker row" role="group" :aria-label="say(block.label)">
    <span class="label muted">{{ say(block.label) }}</span>
    <NSelect
      filterable
      :style="{ width: wide ? '440px' : '220px' }"
      :value="options[position].value"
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
  <p v-else-if="options.length === 1">
    <span class="label muted">{{ say(block.label) }}</span> {{ options[0].label }}
  </p>
</template>

<style scoped>
.picker {
  gap: 2px;
}

.label {
  margin-right: 6px;
  white-space: nowrap;
}
</style>
