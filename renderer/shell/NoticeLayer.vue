<script setup lang="ts">
import { X } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import FaultList from '../design/FaultList.vue';
import IconButton from '../design/IconButton.vue';
import ModalDialog from '../design/ModalDialog.vue';
import ProgressBar from '../design/ProgressBar.vue';
import { say, t } from '../language.ts';
import { useFiles } from '../stores/files.ts';
import { useNotices, type Toast } from '../stores/notices.ts';

const notices = useNotices();
const files = useFiles();
const alert = computed(() => notices.alerts.at(0));

function act(toast: Toast): unknown {
  notices.dismiss(toast);
  return toast.action?.run();
}
</script>

<template>
  <div class="toasts" aria-live="polite">
    <ProgressBar
      v-if="files.working"
      class="working"
      :progress="files.working.progress"
      @cancel="files.working.cancel()"
    />
    <div v-for="toast in notices.toasts" :key="say(toast.message)" class="toast row" data-testid="toast">
      <span class="grow">{{ say(toast.message) }}</span>
      <button v-if="toast.action" type="button" class="link" @click="act(toast)">
        {{ say(toast.action.label) }}
      </button>
      <IconButton :icon="X" :label="t('Dismiss', 'Dispensar')" @click="notices.dismiss(toast)" />
    </div>
  </div>
  <ModalDialog
    v-if="alert"
    :title="say(alert.title)"
    :width="620"
    @close="notices.acknowledge"
    @submit="notices.acknowledge"
  >
    <FaultList :faults="alert.faults" unlinked />
    <template #actions>
      <NButton type="primary" attr-type="submit">{{ t('Close', 'Fechar') }}</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
.toasts {
  position: fixed;
  z-index: 1500;
  bottom: 16px;
  left: 50%;
  display: grid;
  justify-items: center;
  gap: 8px;
  pointer-events: none;
  translate: -50%;
}

.toast,
.working {
  box-shadow: var(--shadow);
  pointer-events: auto;
}

.working {
  width: 540px;
}

.toast {
  max-width: 640px;
  padding: 5px 5px 5px 14px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--raised);
  gap: 12px;
  overflow-wrap: anywhere;
}

.link {
  font-weight: 600;
  white-space: nowrap;
}
</style>
