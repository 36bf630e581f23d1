<script setup lang="ts">
import { FolderOpen, GitBranchPlus } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, onBeforeUnmount, onMounted, ref, shallowRef } from 'vue';
import type { ChosenFile } from '../../core/api/files.ts';
import { listOf, text } from '../../core/language/text.ts';
import ModalDialog from '../design/ModalDialog.vue';
import OptionCard from '../design/OptionCard.vue';
import type { DropAction } from '../features/feature.ts';
import { dropActions } from '../features/features.ts';
import { say, t } from '../language.ts';
import { useFiles } from '../stores/files.ts';
import { attempt } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import { droppedFiles } from './dropped-files.ts';

/** Takes files dropped anywhere on the window, unless a screen has taken them with `preventDefault`. */
const files = useFiles();
const project = useProject();
const hovering = ref(false);
const undecided = shallowRef<ChosenFile[]>();

const actions: DropAction[] = [
  {
    label: text('Add the network as a variant', 'Adicionar a rede como variante'),
    icon: GitBranchPlus,
    run: files.importNetwork,
  },
  ...dropActions,
  { label: text('Open as a new project', 'Abrir como novo projeto'), icon: FolderOpen, run: files.open },
];

const question = computed(() => {
  const names = say(listOf(undecided.value?.map(({ name }) => name) ?? [], 2));
  return t(`What to do with ${names}?`, `O que fazer com ${names}?`);
});

const isForUs = (event: DragEvent): boolean =>
  !event.defaultPrevented && (event.dataTransfer?.types.includes('Files') ?? false);

function hover(event: DragEvent): void {
  hovering.value = isForUs(event);
  if (hovering.value) event.preventDefault();
}

async function take(event: DragEvent): Promise<void> {
  if (!isForUs(event) || !event.dataTransfer) return;
  event.preventDefault();
  const chosen = await attempt(
    droppedFiles(event.dataTransfer).then((found) => window.sintonia.adopt(found)),
  );
  if (!chosen?.length) return;
  if (!project.summary || chosen.some(({ name }) => /\.sintonia$/i.test(name))) await files.open(chosen);
  else undecided.value = chosen;
}

function decide(action: DropAction, chosen: ChosenFile[]): unknown {
  undecided.value = undefined;
  return action.run(chosen);
}

const listening = new AbortController();
onMounted(() => {
  const { signal } = listening;
  window.addEventListener('dragover', hover, { signal });
  window.addEventListener('dragleave', ({ relatedTarget }) => (hovering.value &&= !!relatedTarget), {
    signal,
  });
  window.addEventListener('drop', () => (hovering.value = false), { signal, capture: true });
  window.addEventListener('drop', take, { signal });
});
onBeforeUnmount(() => listening.abort());
</script>

<template>
  <div v-if="hovering" class="veil">
    <h1>{{ t('Drop to open', 'Solte para abrir') }}</h1>
  </div>
  <ModalDialog v-if="undecided" :title="question" @close="undecided = undefined">
    <OptionCard
      v-for="action in actions"
      :key="action.label.en"
      :icon="action.icon"
      :title="say(action.label)"
      @click="decide(action, undecided)"
    />
    <template #actions>
      <NButton @click="undecided = undefined">{{ t('Cancel', 'Cancelar') }}</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.veil {
  position: fixed;
  z-index: 3000;
  display: grid;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: color-mix(in srgb, var(--accent-soft) 90%, transparent);
  color: var(--accent);
  inset: 8px;
  place-items: center;
  pointer-events: none;
}
</style>
