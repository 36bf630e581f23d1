import { computed, onWatcherCleanup, ref, shallowRef, watch } from 'vue';
import { failureOf } from '../../core/api/envelope.ts';
import type { VariantSummary } from '../../core/api/variant.ts';
import { comparisonScans, type ComparedVariant } from '../../core/comparison/compare.ts';
import type { Fault } from '../../core/language/faults.ts';
import { api } from '../api.ts';
import { isHarmonics, isScan } from '../results/result-kinds.ts';
import { useNotices } from '../stores/notices.ts';
import { fetchResult, summaryOf } from '../stores/results.ts';
import { useRuns } from '../stores/runs.ts';

interface Solved {
  id: string;
  compared: ComparedVariant;
}

interface Unsolved {
  id: string;
  name: string;
  faults: Fault[];
}

/** The variant's harmonic result, run first if it is missing or out of date. */
async function solve(variant: VariantSummary): Promise<Solved | Unsolved> {
  const { id, name } = variant;
  const runs = useRuns();
  const last = summaryOf(variant);
  const summary = last && !last.stale ? last : await runs.run(undefined, id);
  const stored = summary && (await fetchResult(id, summary));
  if (!stored || !isHarmonics(stored.result))
    return { id, name, faults: runs.failure(undefined, id)?.faults ?? [] };
  return { id, compared: { name, source: stored.source, result: stored.result } };
}

/** Keeps the results of the given variants at hand, and then their scans at the bus that is in view. */
export function useComparison(variants: () => VariantSummary[], bus: () => string | undefined) {
  const solved = shallowRef<Solved[]>([]);
  const unsolved = shallowRef<Unsolved[]>([]);
  const scans = shallowRef(new Map<string, ComparedVariant['scan']>());
  const solving = ref(false);

  const state = computed(() =>
    JSON.stringify(variants().map(({ id, name, revision }) => [id, name, revision])),
  );
  watch(
    state,
    async (asked) => {
      solving.value = true;
      const outcomes = variants().length < 2 ? [] : await Promise.all(variants().map(solve));
      if (asked !== state.value) return;
      scans.value = new Map();
      solved.value = outcomes.filter((outcome) => 'compared' in outcome);
      unsolved.value = outcomes.filter((outcome) => 'faults' in outcome);
      solving.value = false;
    },
    { immediate: true },
  );

  watch([solved, bus], async ([all, busId]) => {
    if (all.length < 2) return;
    const wanted = comparisonScans(
      all.map(({ compared }) => compared),
      busId,
    );
    const able = wanted.flatMap((settings, at) => (settings ? { id: all[at].id, settings } : []));
    const calls = able.map(({ id, settings }) => api.start('study/preview', { on: id, settings }));
    onWatcherCleanup(() => calls.forEach(({ cancel }) => cancel()));
    try {
      const results = (await Promise.all(calls.map(({ done }) => done))).map(({ result }) => result);
      if (all === solved.value && busId === bus())
        scans.value = new Map(results.filter(isScan).map((scan, index) => [able[index].id, scan]));
    } catch (error) {
      if (failureOf(error).kind === 'cancelled') return;
      scans.value = new Map();
      useNotices().fail(error);
    }
  });

  const compared = computed(() =>
    solved.value.map(({ id, compared }) => ({ ...compared, scan: scans.value.get(id) })),
  );
  return { compared, unsolved, solving };
}
