<script setup lang="ts">
import { FileDown } from '@lucide/vue';
import { NButton } from 'naive-ui';
import ModalDialog from '../design/ModalDialog.vue';
import OptionCard from '../design/OptionCard.vue';
import { say, t } from '../language.ts';
import { useFiles } from '../stores/files.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';

const emit = defineEmits<{ close: [] }>();
const preferences = usePreferences();
const project = useProject();
const files = useFiles();

async function save(format: string): Promise<void> {
  emit('close');
  if (project.current) await files.exportVariant(project.current.id, format);
}
</script>

<template>
  <ModalDialog :title="`${t('Export', 'Exportar')} “${project.current?.name}”`" @close="emit('close')">
    <OptionCard
      v-for="format in preferences.info?.exportFormats"
      :key="format.id"
      :icon="FileDown"
      :title="say(format.label)"
      :detail="`.${format.extensions[0]}`"
      @click="save(format.id)"
    />
    <template #actions>
      <NButton @click="emit('close')">{{ t('Cancel', 'Cancelar') }}</NButton>
    </template>
  </ModalDialog>
</template>
