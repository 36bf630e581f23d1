<script setup lang="ts">
import { onMounted, ref } from 'vue';
import { api } from '../api.ts';
import { useFiles } from '../stores/files.ts';
import { attempt } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import TourCard from './TourCard.vue';

/** Opens a fresh copy of the first example and walks through a job on it. The workbench stays fully usable. */
const emit = defineEmits<{ close: [] }>();
const files = useFiles();
const project = useProject();
const started = ref(false);

onMounted(async () => {
  const first = (await attempt(api.call('example/list', {})))?.at(0);
  // Otherwise Electron would open the example in another window, away from the tour.
  if (first && project.summary) await files.close();
  started.value = first !== undefined && (await files.openExample(first.id));
  if (!started.value) emit('close');
});
</script>

<template>
  <TourCard v-if="started" @close="emit('close')" />
</template>
