<script setup lang="ts">
import { X } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import { api } from '../api.ts';
import IconButton from '../design/IconButton.vue';
import { say, t } from '../language.ts';
import { useFiles } from '../stores/files.ts';
import { useNavigation } from '../stores/navigation.ts';
import { attempt } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import { tourSteps } from './steps.ts';

/** A card that walks through a job on the first example. The workbench under it stays fully usable. */
const emit = defineEmits<{ close: [] }>();
const files = useFiles();
const project = useProject();
const navigation = useNavigation();
const position = ref(0);
const step = computed(() => tourSteps[position.value]);
const started = ref(false);

async function start(): Promise<void> {
  const [first] = (await attempt(api.call('example/list', {}))) ?? [];
  if (project.summary) await files.close();
  if (!first || !(await files.openExample(first.id))) return emit('close');
  started.value = true;
  watch(
    () => project.summary?.id,
    () => emit('close'),
    { once: true },
  );
}
void start();

watch([started, step], () => navigation.go(step.value.screenId));
</script>

<template>
  <aside v-if="started" class="tour stack" :aria-label="t('Guided tour', 'Visita guiada')">
    <header class="row">
      <h2 class="grow">{{ say(step.title) }}</h2>
      <IconButton :icon="X" :label="t('End the tour', 'Encerrar a visita')" @click="emit('close')" />
    </header>
    <p aria-live="polite">{{ say(step.body) }}</p>
    <footer class="row">
      <span class="muted small grow">{{ position + 1 }} {{ t('of', 'de') }} {{ tourSteps.length }}</span>
      <NButton v-if="position > 0" @click="position--">{{ t('Back', 'Voltar') }}</NButton>
      <NButton v-if="position < tourSteps.length - 1" type="primary" @click="position++">{{
        t('Next', 'Avançar')
      }}</NButton>
      <NButton v-else type="primary" @click="emit('close')">{{ t('Finish', 'Concluir') }}</NButton>
    </footer>
  </aside>
</template>

<style scoped>
.tour {
  position: fixed;
  z-index: 1000;
  right: 20px;
  bottom: 20px;
  width: 360px;
  padding: 10px 12px 12px 16px;
  border: 1px solid var(--accent);
  border-radius: 10px;
  background: var(--raised);
  box-shadow: var(--shadow);
  gap: 8px;
}
</style>
