<script setup lang="ts">
import { NButton, NInput } from 'naive-ui';
import { ref } from 'vue';
import { api } from '../api.ts';
import LabelledField from '../design/LabelledField.vue';
import ModalDialog from '../design/ModalDialog.vue';
import { t } from '../language.ts';
import { attempt } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';

const emit = defineEmits<{ close: [] }>();
const name = ref(useProject().summary?.details.name ?? '');

async function rename(): Promise<void> {
  emit('close');
  await attempt(api.call('project/describe', { name: name.value }));
}
</script>

<template>
  <ModalDialog :title="t('Rename the project', 'Renomear o projeto')" @close="emit('close')" @submit="rename">
    <LabelledField :label="t('Name', 'Nome')"
      ><NInput v-model:value="name" :maxlength="200" placeholder=""
    /></LabelledField>
    <template #actions>
      <NButton @click="emit('close')">{{ t('Cancel', 'Cancelar') }}</NButton>
      <NButton type="primary" attr-type="submit" :disabled="name.trim() === ''">{{
        t('Rename', 'Renomear')
      }}</NButton>
    </template>
  </ModalDialog>
</template>
