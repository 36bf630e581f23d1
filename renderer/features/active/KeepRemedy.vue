<script setup lang="ts">
import { Check } from '@lucide/vue';
import { NButton } from 'naive-ui';
import type { Proposal } from '../../../core/presentation/blocks.ts';
import { describeChanges } from '../../../core/studies/active/remedy/changes.ts';
import type { Proposed } from '../../../core/studies/active/remedy/result.ts';
import { useKeptProposal } from '../../blocks/kept-proposal.ts';
import { say, t } from '../../language.ts';
import { useNavigation } from '../../stores/navigation.ts';

/** Saves a remedy as a variant, with its list of work as the variant's note, and then leads to it. */
const { proposal, plan } = defineProps<{ proposal: Proposal; plan: Proposed; primary: boolean }>();
const navigation = useNavigation();
const { saving, kept, keep } = useKeptProposal(() => plan);
const keepWithWork = () => keep(proposal, `${say(describeChanges(plan.changes))}.`);
</script>

<template>
  <NButton v-if="kept" :title="kept.name" @click="navigation.go('compare', kept.id)">
    <template #icon><Check color="var(--good)" /></template>
    {{ t('Compare', 'Comparar') }}
  </NButton>
  <NButton v-else :type="primary ? 'primary' : 'default'" :loading="saving" @click="keepWithWork">
    {{ t('Save as variant', 'Salvar como variante') }}
  </NButton>
</template>
