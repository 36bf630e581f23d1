<script setup lang="ts">
import { darkTheme, NConfigProvider, ptBR } from 'naive-ui';
import { computed, onMounted, ref, watchEffect } from 'vue';
import { locales } from '../../core/language/text.ts';
import { api } from '../api.ts';
import { colourVariables, componentTheme } from '../design/tokens.ts';
import { language } from '../language.ts';
import { useFiles } from '../stores/files.ts';
import { attempt } from '../stores/notices.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import DropZone from './DropZone.vue';
import MenuCommands from './MenuCommands.vue';
import NoticeLayer from './NoticeLayer.vue';
import ScreenOutlet from './ScreenOutlet.vue';
import TopBar from './TopBar.vue';

const preferences = usePreferences();
const project = useProject();
const files = useFiles();
const ready = ref(false);
const overrides = computed(() => componentTheme(preferences.medium));

watchEffect(() => {
  const { style } = document.documentElement;
  for (const [name, colour] of colourVariables(preferences.medium)) style.setProperty(name, colour);
  style.colorScheme = preferences.medium;
});

watchEffect(() => {
  document.documentElement.lang = locales[language.value];
  document.title = project.summary ? `${project.summary.details.name} – Sintonia` : 'Sintonia';
});

api.on('file/offered', (offered) => void files.open(offered.files));

onMounted(async () => {
  await attempt(Promise.all([preferences.load(), project.load()]));
  ready.value = true;
});
</script>

<template>
  <NConfigProvider
    abstract
    preflight-style-disabled
    :theme="preferences.medium === 'dark' ? darkTheme : null"
    :theme-overrides="overrides"
    :locale="language === 'pt' ? ptBR : null"
  >
    <div v-if="ready" class="window">
      <TopBar />
      <ScreenOutlet />
    </div>
    <MenuCommands />
    <DropZone />
    <NoticeLayer />
  </NConfigProvider>
</template>

<style scoped>
.window {
  display: flex;
  height: 100%;
  flex-direction: column;
}
</style>
