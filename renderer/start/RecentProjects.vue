<script setup lang="ts">
import { X } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { onMounted, shallowRef } from 'vue';
import type { RecentProject } from '../../core/api/app.ts';
import { api } from '../api.ts';
import IconButton from '../design/IconButton.vue';
import ModalDialog from '../design/ModalDialog.vue';
import { sayMoment, t } from '../language.ts';
import { useFiles } from '../stores/files.ts';
import { attempt } from '../stores/notices.ts';

const files = useFiles();
const recent = shallowRef<RecentProject[]>([]);
const toDelete = shallowRef<RecentProject>();

onMounted(async () => (recent.value = (await attempt(api.call('recent/list', {}))) ?? []));

async function forget({ file }: RecentProject): Promise<void> {
  toDelete.value = undefined;
  recent.value = (await attempt(api.call('recent/forget', { file: file.handle }))) ?? recent.value;
}

function whereabouts({ missing, path }: RecentProject): string {
  if (missing) return `${t('Not found', 'Não encontrado')}: ${path ?? ''}`;
  return path ?? t('Kept on this computer', 'Guardado neste computador');
}
</script>

<template>
  <h2 class="eyebrow">{{ t('Recent', 'Recentes') }}</h2>
  <ul v-if="recent.length > 0" class="panel" :aria-label="t('Recent projects', 'Projetos recentes')">
    <li v-for="entry in recent" :key="entry.file.handle" class="row">
      <button
        type="button"
        class="plain grow"
        :class="{ muted: entry.missing }"
        @click="files.open([entry.file])"
      >
        <span class="row">
          <strong class="ellipsis grow">{{ entry.name }}</strong>
          <span class="muted small">{{ sayMoment(entry.openedAt) }}</span>
        </span>
        <span class="path muted small ellipsis" :title="whereabouts(entry)">{{ whereabouts(entry) }}</span>
      </button>
      <IconButton
        :icon="X"
        :label="t('Remove from the list', 'Remover da lista')"
        @click="entry.path === null && !entry.missing ? (toDelete = entry) : forget(entry)"
      />
    </li>
  </ul>
  <p v-else class="muted">
    {{ t('The projects you open will be listed here.', 'Os projetos que você abrir aparecerão aqui.') }}
  </p>
  <ModalDialog
    v-if="toDelete"
    :title="`${t('Delete', 'Excluir')} “${toDelete.name}”?`"
    @close="toDelete = undefined"
  >
    <p>
      {{
        t(
          'It was never saved to a file of its own, so removing it from the list deletes it for good.',
          'Ele nunca foi salvo em um arquivo próprio; removê-lo da lista o exclui definitivamente.',
        )
      }}
    </p>
    <template #actions>
      <NButton @click="toDelete = undefined">{{ t('Keep it', 'Manter') }}</NButton>
      <NButton type="error" @click="forget(toDelete)">{{ t('Delete', 'Excluir') }}</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
h2 {
  margin-top: 14px;
}

ul {
  margin: 0;
  padding: 0;
  overflow: hidden;
}

li {
  padding-right: 6px;
  gap: 0;
}

li + li {
  border-top: 1px solid var(--line);
}

li:hover {
  background: var(--hover);
}

.grow.plain {
  padding: 7px 6px 7px 14px;
}

strong {
  font-weight: 500;
}

.path {
  display: block;
}
</style>
