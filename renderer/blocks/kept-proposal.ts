import { computed, ref, watch } from 'vue';
import type { Proposal } from '../../core/presentation/blocks.ts';
import { say } from '../language.ts';
import { useProject } from '../stores/project.ts';
import { useRuns } from '../stores/runs.ts';

/** Saves a proposal as a variant, solves it so that it has a verdict, and remembers which one until `subject` changes. */
export function useKeptProposal(subject: () => unknown) {
  const project = useProject();
  const saving = ref(false);
  const keptId = ref<string>();
  watch(subject, () => (keptId.value = undefined));

  async function keep(proposal: Proposal, annotation?: string): Promise<void> {
    if (saving.value) return;
    saving.value = true;
    try {
      keptId.value = await project.addVariant(say(proposal.name), proposal.apply(), annotation);
      if (keptId.value !== undefined) void useRuns().run(undefined, keptId.value);
    } finally {
      saving.value = false;
    }
  }

  return { saving, keep, kept: computed(() => project.variants.find(({ id }) => id === keptId.value)) };
}
