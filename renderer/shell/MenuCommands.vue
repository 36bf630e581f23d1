<script setup lang="ts">
import { defineAsyncComponent, onBeforeUnmount, onMounted, ref } from 'vue';
import { menuCommands, type MenuCommand } from '../../core/api/menu.ts';
import { api } from '../api.ts';
import { commitTyping } from '../design/typing.ts';
import { screens } from '../features/features.ts';
import { runCommand, useCommand } from '../stores/commands.ts';
import { useFiles } from '../stores/files.ts';
import { useNavigation } from '../stores/navigation.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { useRuns } from '../stores/runs.ts';
import { useVariant } from '../stores/variant.ts';
import { commandOf } from './shortcuts.ts';

/** What each menu command does unless a screen takes it over, and the dialogs that the commands open. */
const NewProjectDialog = defineAsyncComponent(() => import('./NewProjectDialog.vue'));
const ExportDialog = defineAsyncComponent(() => import('./ExportDialog.vue'));
const GuidedTour = defineAsyncComponent(() => import('../tour/GuidedTour.vue'));

const files = useFiles();
const project = useProject();
const navigation = useNavigation();
const preferences = usePreferences();
const variant = useVariant();
const runs = useRuns();
const dialog = ref<'new' | 'export'>();
const touring = ref(false);

/** A text box keeps undo and redo for itself while it holds typing that has not been committed. */
let typingIn: EventTarget | null = null;
const isTyping = (): boolean => typingIn !== null && typingIn === document.activeElement;

function step(direction: 'undo' | 'redo'): unknown {
  if (isTyping()) return document.execCommand(direction);
  return project.summary && project.step(direction);
}

function focusSearch(): void {
  const boxes = [...document.querySelectorAll<HTMLElement>('main input[type=search]')];
  (boxes.find((box) => box.getBoundingClientRect().top > 0) ?? boxes.at(0))?.focus();
}

useCommand('new', () => (dialog.value = 'new'));
useCommand('open', () => files.open());
useCommand('import', () => files.importNetwork());
useCommand('saveAs', files.saveAs);
useCommand('export', () => (dialog.value = 'export'));
useCommand('report', () => navigation.go('report'));
useCommand('close', files.close);
useCommand('undo', () => step('undo'));
useCommand('redo', () => step('redo'));
useCommand('find', focusSearch);
useCommand('run', () => variant.settled().then(() => runs.run()));
useCommand('duplicate', () => project.duplicate());
useCommand('compare', () => navigation.go('compare'));
useCommand('manual', () =>
  navigation.go(
    'manual',
    project.summary ? screens.find(({ id }) => id === navigation.screenId)?.manualPage : undefined,
  ),
);
useCommand('tour', () => (touring.value = true));

function obey(command: MenuCommand): void {
  if (menuCommands[command].needsProject && !project.summary) return;
  if (command !== 'undo' && command !== 'redo') {
    if (document.querySelector('[aria-modal=true]')) return;
    commitTyping();
  }
  runCommand(command);
}
api.on('menu/command', ({ command }) => obey(command));

/** Electron's menus bind the shortcuts. A browser has none, so there the page does. */
function onKey(event: KeyboardEvent): void {
  if (event.key === 'Enter' && !(event.target instanceof HTMLTextAreaElement)) typingIn = null;
  const command = commandOf(event);
  const unbound = preferences.info?.host === 'browser' || event.key === 'y';
  if (!command || !unbound) return;
  event.preventDefault();
  obey(command);
}

const listening = new AbortController();
onMounted(() => {
  const options = { signal: listening.signal, capture: true };
  window.addEventListener('keydown', onKey, options);
  window.addEventListener('input', ({ target }) => (typingIn = target), options);
  window.addEventListener('change', () => (typingIn = null), options);
});
onBeforeUnmount(() => listening.abort());
</script>

<template>
  <NewProjectDialog v-if="dialog === 'new'" @close="dialog = undefined" />
  <ExportDialog v-else-if="dialog === 'export'" @close="dialog = undefined" />
  <GuidedTour v-if="touring" @close="touring = false" />
</template>
