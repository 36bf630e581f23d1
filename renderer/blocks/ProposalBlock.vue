<script setup lang="ts">
import { Check, GitBranchPlus } from '@lucide/vue';
import { NButton } from 'naive-ui';
import type { Proposal } from '../../core/presentation/blocks.ts';
import { say, t } from '../language.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { useKeptProposal } from './kept-proposal.ts';

const { block } = defineProps<{ block: Proposal }>();
const project = useProject();
const navigation = useNavigation();
const { saving, kept, keep } = useKeptProposal(() => block);

function show(variantId: string): void {
  project.select(variantId);
  navigation.go('results');
}
</script>

<template>
  <div v-if="kept" class="proposal row">
    <Check :size="16" color="var(--good)" />
    <span class="ellipsis">{{ t('Saved as', 'Salvo como') }} “{{ kept.name }}”</span>
    <NButton @click="show(kept.id)">{{ t('See its results', 'Ver os resultados') }}</NButton>
    <NButton @click="navigation.go('compare', kept.id)">{{ t('Compare', 'Comparar') }}</NButton>
  </div>
  <div v-else class="proposal row">
    <NButton type="primary" data-tour="keep" :disabled="saving" @click="keep(block)">
      <template #icon><GitBranchPlus /></template>
      {{ t('Save as variant', 'Salvar como variante') }}
    </NButton>
    <span class="muted ellipsis">{{ say(block.name) }}</span>
  </div>
</template>

<style scoped>
.proposal {
  flex-wrap: wrap;
}
</style>
