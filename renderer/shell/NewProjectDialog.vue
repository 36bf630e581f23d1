<script setup lang="ts">
import { NButton, NInput, NRadioButton, NRadioGroup } from 'naive-ui';
import { ref } from 'vue';
import { z } from 'zod';
import LabelledField from '../design/LabelledField.vue';
import ModalDialog from '../design/ModalDialog.vue';
import { t } from '../language.ts';
import { useFiles } from '../stores/files.ts';
import { useRemembered } from '../stores/preferences.ts';

const emit = defineEmits<{ close: [] }>();
const files = useFiles();
const name = ref('');
const frequencyHz = useRemembered('newProject.frequencyHz', z.number(), 60);
const untitled = (): string => t('Untitled project', 'Projeto sem título');

async function create(): Promise<void> {
  emit('close');
  await files.create(name.value.trim() || untitled(), frequencyHz.value);
}
</script>

<template>
  <ModalDialog :title="t('New project', 'Novo projeto')" @close="emit('close')" @submit="create">
    <LabelledField :label="t('Name', 'Nome')">
      <NInput v-model:value="name" :maxlength="200" :placeholder="untitled()" />
    </LabelledField>
    <LabelledField group :label="t('Frequency', 'Frequência')">
      <NRadioGroup v-model:value="frequencyHz" name="frequency">
        <NRadioButton :value="50" label="50 Hz" />
        <NRadioButton :value="60" label="60 Hz" />
      </NRadioGroup>
    </LabelledField>
    <template #actions>
      <NButton @click="emit('close')">{{ t('Cancel', 'Cancelar') }}</NButton>
      <NButton type="primary" attr-type="submit">{{ t('Create', 'Criar') }}</NButton>
    </template>
  </ModalDialog>
</template>
