import { defineStore } from 'pinia';
import { computed, reactive, shallowReactive, watch } from 'vue';
import type { ResultSummary } from '../../../core/api/study.ts';
import type { CompensationResult, PlanSketch } from '../../../core/studies/passive/compensation/result.ts';
import type { StudyResult } from '../../../core/studies/study.ts';
import { useProject } from '../../stores/project.ts';
import { fetchResult } from '../../stores/results.ts';

export const isCompensation = (result: StudyResult): result is CompensationResult<PlanSketch> =>
  result.kind === 'compensation';

export interface PastRun {
  key: string;
  variantId: string;
  variantName: string;
  summary: ResultSummary;
}

const MOST_REMEMBERED = 12;

export const keyOf = (
  variantId: string,
  { studyId, ranAt }: Pick<ResultSummary, 'studyId' | 'ranAt'>,
): string => JSON.stringify([variantId, studyId, ranAt]);

/** The fronts that can be overlaid: every stored one, and those seen in this window that a later run replaced. */
export const useFronts = defineStore('fronts', () => {
  const project = useProject();
  const loaded = shallowReactive(new Map<string, PastRun & { plans: PlanSketch[] }>());
  const hidden = reactive(new Set<string>());

  watch(
    () => project.summary?.id,
    () => loaded.clear(),
  );

  const stored = computed(() =>
    project.variants.flatMap(({ id: variantId, name: variantName, results }) =>
      results
        .filter(({ kind }) => kind === 'compensation')
        .map((summary): PastRun => ({ key: keyOf(variantId, summary), variantId, variantName, summary })),
    ),
  );

  const newestFirst = (a: PastRun, b: PastRun): number => b.summary.ranAt.localeCompare(a.summary.ranAt);
  const runs = computed(() => [...loaded.values()].sort(newestFirst));

  async function load(): Promise<void> {
    for (const run of stored.value.toSorted(newestFirst).slice(0, MOST_REMEMBERED)) {
      const fetched = loaded.has(run.key) ? undefined : await fetchResult(run.variantId, run.summary);
      if (fetched?.ranAt === run.summary.ranAt && isCompensation(fetched.result))
        loaded.set(run.key, { ...run, plans: fetched.result.plans });
    }
    for (const { key } of runs.value.slice(MOST_REMEMBERED)) loaded.delete(key);
  }

  return { stored, runs, hidden, load };
});
