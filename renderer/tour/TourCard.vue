<script setup lang="ts">
import { PanelLeft, PanelRight, X } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import BusySpinner from '../design/BusySpinner.vue';
import IconButton from '../design/IconButton.vue';
import { say, t } from '../language.ts';
import { useProject } from '../stores/project.ts';
import { tourSteps } from './steps.ts';
import { useTaskGuide } from './task-guide.ts';

const emit = defineEmits<{ close: [] }>();
const project = useProject();
const position = ref(0);
const atLeft = ref(false);
const step = computed(() => tourSteps[position.value]);
const { done, pressed, doForUser } = useTaskGuide(() => step.value.task);
const pending = computed(() => step.value.task !== undefined && !done.value);

watch(step, ({ arrive }) => arrive(), { immediate: true });
watch(
  () => project.summary?.id,
  () => emit('close'),
);

function advance(): void {
  if (pending.value) doForUser();
  else if (position.value < tourSteps.length - 1) position.value++;
  else emit('close');
}

const advanceLabel = computed(() => {
  if (pending.value) return t('Do it for me', 'Faça por mim');
  return position.value < tourSteps.length - 1 ? t('Next', 'Avançar') : t('Finish', 'Concluir');
});
</script>

<template>
  <aside class="tour stack" :class="{ atLeft }" :aria-label="t('Guided tour', 'Visita guiada')">
    <header class="row">
      <h2 class="grow">{{ say(step.title) }}</h2>
      <IconButton
        :icon="atLeft ? PanelRight : PanelLeft"
        :label="t('Move to the other side', 'Mover para o outro lado')"
        @click="atLeft = !atLeft"
      />
      <IconButton :icon="X" :label="t('End the tour', 'Encerrar a visita')" @click="emit('close')" />
    </header>
    <p aria-live="polite">{{ say(done && step.task ? step.task.outcome : step.body) }}</p>
    <footer class="row">
      <span class="muted small grow">{{ position + 1 }} {{ t('of', 'de') }} {{ tourSteps.length }}</span>
      <BusySpinner v-if="pending && pressed !== undefined" />
      <NButton v-if="position > 0" quaternary @click="position--">{{ t('Back', 'Voltar') }}</NButton>
      <NButton v-if="pending" quaternary @click="position++">{{ t('Skip', 'Pular') }}</NButton>
      <NButton type="primary" :secondary="pending" @click="advance">{{ advanceLabel }}</NButton>
    </footer>
  </aside>
</template>

<style scoped>
/* Above the dialogs, since the tour leads through some. */
.tour {
  position: fixed;
  z-index: 2500;
  right: 20px;
  bottom: 20px;
  width: 370px;
  padding: 10px 12px 12px 16px;
  border: 1px solid var(--accent);
  border-radius: 10px;
  background: var(--raised);
  box-shadow: var(--shadow);
  gap: 8px;
}

.atLeft {
  right: auto;
  left: 102px;
}

header,
footer {
  gap: 4px;
}

:global([data-ringed]) {
  outline: 3px solid var(--caution) !important;
  outline-offset: 2px;
  scroll-margin: 200px 0;
}
</style>
