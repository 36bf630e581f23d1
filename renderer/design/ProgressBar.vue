<script setup lang="ts">
import { NButton, NProgress } from 'naive-ui';
import type { CallProgress } from '../../core/api/call.ts';
import { say, t } from '../language.ts';

defineProps<{ progress: CallProgress }>();
defineEmits<{ cancel: [] }>();
</script>

<template>
  <div class="progress panel row" role="status">
    <span class="label ellipsis">{{
      progress.label ? say(progress.label) : t('Working…', 'Calculando…')
    }}</span>
    <NProgress
      class="grow"
      :percentage="100 * progress.fraction"
      :show-indicator="false"
      :height="6"
      processing
    />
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

.share {
  width: 42px;
  text-align: right;
}
</style>
