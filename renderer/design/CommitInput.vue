<script setup lang="ts">
import { NInput } from 'naive-ui';
import { onBeforeUnmount, ref } from 'vue';

/** A text box that hands over what was typed once: on Enter, on leaving it, or when its screen closes. */
const { value, multiline, onCommit } = defineProps<{
  value: string;
  label: string;
  multiline?: boolean;
  onCommit: (typed: string) => unknown;
}>();
const typed = ref<string>();

async function commit(): Promise<void> {
  const committed = typed.value;
  if (committed !== undefined && committed !== value) await onCommit(committed);
  if (typed.value === committed) typed.value = undefined;
}

function onKey({ key }: KeyboardEvent): void {
  if (key === 'Escape') typed.value = undefined;
  if (key === 'Enter' && !multiline) void commit();
}

onBeforeUnmount(commit);
</script>

<template>
  <NInput
    :value="typed ?? value"
    :type="multiline ? 'textarea' : 'text'"
    :input-props="{ 'aria-label': label }"
    placeholder=""
    @update:value="typed = $event"
    @blur="commit"
    @keydown="onKey"
  />
</template>
