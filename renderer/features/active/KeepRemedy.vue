<script setup lang="ts">
import { Check } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, ref, watch } from 'vue';
import type { Proposal } from '../../../core/presentation/blocks.ts';
import { describeChanges } from '../../../core/studies/active/remedy/changes.ts';
import type { Proposed } from '../../../core/studies/active/remedy/result.ts';
import { say, t } from '../../language.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';

/** Saves a remedy as a variant, with its list of work as the variant's note, and then leads to it. */
const { proposal, plan } = defineProps<{ proposal: Proposal; plan: Proposed; primary: boolean }>();
const project = useProject();
const navigation = useNavigation();
const saving = ref(false);
const keptId = ref<string>();
const kept = computed(() => project.variants.find(({ id }) => id === keptId.value));
watch(
  () => plan,
  () => (keptId.value = undefined),
);

async function keep(): Promise<void> {
  if (saving.value) return;
  saving.value = true;
  keptId.value = await project
    .addVariant(say(proposal.name), proposal.apply(), `${say(describeChanges(plan.changes))}.`)
    .finally(() => (saving.value = false));
}
</script>

<template>
  <NButton v-if="kept" :title="kept.name" @click="navigation.go('compare', kept.id)">
    <template #icon><Check color="var(--good)" /></template>
    {{ t('Compare', 'Comparar') }}
  </NButton>
  <NButton v-else :type="primary ? 'primary' : 'default'" :loading="saving" @click="keep">
    {{ t('Save as variant', 'Salvar como variante') }}
  </NButton>
</template>
