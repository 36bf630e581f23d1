<script setup lang="ts">
import { Copy, Play, Square, Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import IconButton from '../design/IconButton.vue';
import { t } from '../language.ts';
import { shortcutLabel } from '../shell/shortcuts.ts';
import { useCommand } from '../stores/commands.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useRuns } from '../stores/runs.ts';
import { useVariant, type DraftStudy } from '../stores/variant.ts';
import { deleteStudy, duplicateStudy } from './study-edits.ts';

const { study } = defineProps<{ study: DraftStudy }>();
const variant = useVariant();
const navigation = useNavigation();
const runs = useRuns();
const running = computed(() => runs.running(study.id));
const blocked = computed(() => variant.faultsBlocking(study.id).length > 0);

async function run(): Promise<void> {
  await variant.settled();
  if (!blocked.value) await runs.run(study.id);
}
useCommand('run', run);

async function duplicate(): Promise<void> {
  navigation.go('studies', await duplicateStudy(study));
}
</script>

<template>
  <IconButton :icon="Copy" :label="t('Duplicate this study', 'Duplicar este estudo')" @click="duplicate" />
  <IconButton
    :icon="Trash2"
    :label="t('Delete this study', 'Excluir este estudo')"
    @click="deleteStudy(study)"
  />
  <NButton v-if="running" @click="running.cancel()">
    <template #icon><Square /></template>
    {{ t('Stop', 'Parar') }}
  </NButton>
  <NButton
    v-else
    type="primary"
    data-tour="run"
    :disabled="blocked"
    :title="shortcutLabel('run')"
    @click="run"
  >
    <template #icon><Play /></template>
    {{ t('Run', 'Executar') }}
  </NButton>
</template>
