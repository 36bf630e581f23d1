<script setup lang="ts">
import { NButton } from 'naive-ui';
import type { CallProgress } from '../../core/api/call.ts';
import { say, t } from '../language.ts';
import BusySpinner from './BusySpinner.vue';

defineProps<{ progress: CallProgress }>();
defineEmits<{ cancel: [] }>();
</script>

<template>
  <div class="progress panel row" role="status">
    <BusySpinner />
    <span class="label ellipsis">{{
      progress.label ? say(progress.label) : t('Working…', 'Calculando…')
    }}</span>
    <progress class="grow" :value="progress.fraction" :aria-label="t('Progress', 'Progresso')" />
    <span class="share muted numeric">{{ Math.round(100 * progress.fraction) }} %</span>
    <NButton size="small" @click="$emit('cancel')">{{ t('Cancel', 'Cancelar') }}</NButton>
  </div>
</template>

<style scoped>
.progress {
  padding: 6px 8px 6px 14px;
  gap: 12px;
}

.label {
  width: 45%;
}

progress {
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  appearance: none;
}

progress::-webkit-progress-bar {
  background: var(--line);
}

progress::-webkit-progress-value {
  background: var(--accent);
}

.share {
  width: 42px;
  text-align: right;
}
</style>
