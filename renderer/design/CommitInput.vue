<script setup lang="ts">
import { NInput } from 'naive-ui';
import { onBeforeUnmount, onWatcherCleanup, ref, watch } from 'vue';

/** A text box that hands over what was typed on Enter, on leaving it, and in a long text at each pause. */
const { value, multiline, onCommit } = defineProps<{
  value: string;
  label: string;
  multiline?: boolean;
  onCommit: (typed: string) => unknown;
}>();
const pauseMilliseconds = 1500;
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

watch(typed, (now) => {
  if (!multiline || now === undefined) return;
  const pause = setTimeout(commit, pauseMilliseconds);
  onWatcherCleanup(() => clearTimeout(pause));
});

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
