<script setup lang="ts">
import { Check, ChevronDown, CircleHelp, Languages, Redo2, SunMoon, Undo2 } from '@lucide/vue';
import { computed, defineAsyncComponent, ref } from 'vue';
import type { Preferences } from '../../core/api/app.ts';
import { menuCommands, type MenuCommand } from '../../core/api/menu.ts';
import IconButton from '../design/IconButton.vue';
import mark from '../design/mark.svg';
import type { MenuItem } from '../design/menu-item.ts';
import MenuButton from '../design/MenuButton.vue';
import { language, say, t } from '../language.ts';
import { runCommand } from '../stores/commands.ts';
import { useFiles } from '../stores/files.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import RunStatus from './RunStatus.vue';
import { shortcutLabel } from './shortcuts.ts';
import VariantSwitcher from './VariantSwitcher.vue';

const project = useProject();
const preferences = usePreferences();
const files = useFiles();
const renaming = ref(false);
const RenameDialog = defineAsyncComponent(() => import('./RenameDialog.vue'));

function commandItem(command: MenuCommand): MenuItem {
  const { label, needsProject } = menuCommands[command];
  const disabled = needsProject && !project.summary;
  return { label: say(label), hint: shortcutLabel(command), disabled, run: () => runCommand(command) };
}

function preferenceItem(label: string, chosen: boolean, change: Partial<Preferences>): MenuItem {
  return { label, icon: chosen ? Check : undefined, run: () => preferences.change(change) };
}

const projectItems = computed<(MenuItem | 'divider')[]>(() => [
  commandItem('new'),
  commandItem('open'),
  commandItem('import'),
  'divider',
  commandItem('saveAs'),
  { label: t('Rename…', 'Renomear…'), disabled: !project.summary, run: () => (renaming.value = true) },
  commandItem('export'),
  { label: t('Save the Excel template…', 'Salvar o modelo de Excel…'), run: files.exportTemplate },
  commandItem('report'),
  'divider',
  commandItem('close'),
]);

const languageItems = computed(() => [
  preferenceItem('English', language.value === 'en', { language: 'en' }),
  preferenceItem('Português', language.value === 'pt', { language: 'pt' }),
]);

const themeItems = computed(() => [
  preferenceItem(t('Light', 'Claro'), preferences.theme === 'light', { theme: 'light' }),
  preferenceItem(t('Dark', 'Escuro'), preferences.theme === 'dark', { theme: 'dark' }),
  preferenceItem(t('As the system', 'Como o sistema'), preferences.theme === 'system', { theme: 'system' }),
]);

function stepLabel(direction: 'undo' | 'redo'): string {
  const next = project.summary?.[direction];
  return `${say(menuCommands[direction].label)}${next ? `: ${say(next)}` : ''} (${shortcutLabel(direction)})`;
}
</script>

<template>
  <header class="row">
    <MenuButton :items="projectItems">
      <button type="button" class="plain row project" aria-haspopup="menu" data-testid="project-menu">
        <img :src="mark" alt="" width="22" height="22" />
        <strong class="ellipsis">{{ project.summary?.details.name ?? 'Sintonia' }}</strong>
        <ChevronDown :size="14" class="muted" />
      </button>
    </MenuButton>
    <template v-if="project.summary">
      <VariantSwitcher />
      <span class="row steps">
        <IconButton
          :icon="Undo2"
          :label="stepLabel('undo')"
          :disabled="!project.summary.undo"
          @click="project.step('undo')"
        />
        <IconButton
          :icon="Redo2"
          :label="stepLabel('redo')"
          :disabled="!project.summary.redo"
          @click="project.step('redo')"
        />
      </span>
      <span v-if="project.summary.path" class="muted small ellipsis" :title="project.summary.path">
        {{ project.summary.readOnly ? t('Read-only', 'Somente leitura') : t('Saved', 'Salvo') }}
      </span>
      <span v-else class="muted small ellipsis">
        {{ t('Kept on this computer.', 'Guardado neste computador.') }}
        <button type="button" class="link" @click="runCommand('saveAs')">
          {{ say(menuCommands.saveAs.label) }}
        </button>
      </span>
    </template>
    <span class="grow" />
    <RunStatus v-if="project.summary" />
    <span class="row steps">
      <MenuButton :items="languageItems" placement="bottom-end">
        <IconButton :icon="Languages" :label="t('Language', 'Idioma')" />
      </MenuButton>
      <MenuButton :items="themeItems" placement="bottom-end">
        <IconButton :icon="SunMoon" :label="t('Theme', 'Tema')" />
      </MenuButton>
      <MenuButton :items="[commandItem('manual'), commandItem('tour')]" placement="bottom-end">
        <IconButton :icon="CircleHelp" :label="t('Help', 'Ajuda')" />
      </MenuButton>
    </span>
    <RenameDialog v-if="renaming" @close="renaming = false" />
  </header>
</template>

<style scoped>
header {
  height: 44px;
  flex: none;
  padding: 0 10px 0 8px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
  gap: 10px;
}

.project {
  max-width: 300px;
  height: 32px;
  padding: 0 8px;
  border-radius: 6px;
}

.project:hover {
  background: var(--hover);
}

strong {
  font-weight: 600;
}

.steps {
  flex: none;
  gap: 2px;
}
</style>
