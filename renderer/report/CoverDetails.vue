<script setup lang="ts">
import { ImagePlus, X } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { ref, watch } from 'vue';
import type { ProjectDetails } from '../../core/api/project.ts';
import { text } from '../../core/language/text.ts';
import { api } from '../api.ts';
import CommitInput from '../design/CommitInput.vue';
import IconButton from '../design/IconButton.vue';
import LabelledField from '../design/LabelledField.vue';
import { say, t } from '../language.ts';
import { attempt } from '../stores/notices.ts';
import { useProject } from '../stores/project.ts';
import { useReport } from './report-draft.ts';

defineProps<{ details: ProjectDetails }>();
const project = useProject();
const report = useReport();
const logo = ref<string | null>();

const fields = [
  { key: 'name', label: text('Project', 'Projeto') },
  { key: 'client', label: text('Client', 'Cliente') },
  { key: 'site', label: text('Site', 'Local') },
  { key: 'author', label: text('Author', 'Autor') },
  { key: 'revision', label: text('Revision', 'Revisão') },
] as const;

function change(key: (typeof fields)[number]['key'], typed: string): unknown {
  return (key !== 'name' || typed.trim()) && report.describe(() => ({ [key]: typed }));
}

watch(
  () => project.summary?.logoHash,
  async (hash) => (logo.value = hash && (await attempt(api.call('project/logo', {})))),
  { immediate: true },
);
</script>

<template>
  <section class="panel padded stack">
    <h2>{{ t('Cover', 'Capa') }}</h2>
    <div class="fields">
      <LabelledField v-for="{ key, label } in fields" :key="key" :class="key" :label="say(label)">
        <CommitInput
          :value="details[key]"
          :label="say(label)"
          :maxlength="200"
          @commit="(typed) => change(key, typed)"
        />
      </LabelledField>
    </div>
    <LabelledField group :label="t('Logo (PNG or JPEG)', 'Logotipo (PNG ou JPEG)')">
      <div class="row">
        <img v-if="logo" :src="logo" :alt="t('Logo', 'Logotipo')" />
        <NButton @click="attempt(api.call('project/chooseLogo', {}))">
          <template #icon><ImagePlus /></template>
          {{ logo ? t('Change…', 'Trocar…') : t('Choose…', 'Escolher…') }}
        </NButton>
        <IconButton
          v-if="logo"
          :icon="X"
          :label="t('Remove the logo', 'Remover o logotipo')"
          @click="attempt(api.call('project/removeLogo', {}))"
        />
      </div>
    </LabelledField>
  </section>
</template>

<style scoped>
.fields {
  display: grid;
  gap: var(--gap);
  grid-template-columns: 1fr 1fr;
}

.name {
  grid-column: span 2;
}

/* White in both themes, as the paper will be. */
img {
  max-width: 200px;
  max-height: 52px;
  padding: 4px;
  border: 1px solid var(--line);
  border-radius: 4px;
  background: white;
}
</style>
