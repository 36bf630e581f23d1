import { computed } from 'vue';
import { isHarmonics } from '../results/result-kinds.ts';
import { useResult } from '../stores/results.ts';
import { useRuns } from '../stores/runs.ts';
import { useVariant } from '../stores/variant.ts';

/** The harmonic study's result, unless the case has since become one that cannot be solved. */
export function useHarmonicResult() {
  const variant = useVariant();
  const runs = useRuns();
  const { summary, stored } = useResult();
  const stale = computed(() => summary.value?.stale ?? false);
  const result = computed(() => {
    const found = stored.value?.result;
    const isVoid = stale.value && (variant.faultsBlocking().length > 0 || runs.failure() !== undefined);
    return found && isHarmonics(found) && !isVoid ? found : undefined;
  });
  return { result, stale, stored };
}
