import { computed, shallowRef, watch, type ComputedRef } from 'vue';
import type { ResultSummary, StoredResult } from '../../core/api/study.ts';
import type { VariantSummary } from '../../core/api/variant.ts';
import { api } from '../api.ts';
import { nextTurn } from '../design/turns.ts';
import { attempt } from './notices.ts';
import { useProject } from './project.ts';
import { useVariant } from './variant.ts';

/** Harmonic results can be tens of megabytes, so only the last few stay in the page. */
const mostKept = 4;
const kept = new Map<string, Promise<StoredResult | null | undefined>>();

/** No `studyId` means the harmonic study. */
export function summaryOf(variant: VariantSummary | undefined, studyId?: string): ResultSummary | undefined {
  return variant?.results.find((result) => result.studyId === (studyId ?? variant.harmonicStudyId));
}

function stampOf({ studyId, inputHash, ranAt }: ResultSummary): string {
  return JSON.stringify([studyId, inputHash, ranAt]);
}

export function fetchResult(
  variantId: string,
  summary: ResultSummary,
): Promise<StoredResult | null | undefined> {
  const stamp = stampOf(summary);
  const ask = () => attempt(api.call('result/get', { variantId, studyId: summary.studyId }));
  // Other results propose variants, and a fresh copy brings those the diagram as it is drawn now.
  if (summary.kind !== 'harmonics') return ask();
  const fetched = kept.get(stamp) ?? ask();
  kept.delete(stamp);
  kept.set(stamp, fetched);
  for (const oldest of [...kept.keys()].slice(0, -mostKept)) kept.delete(oldest);
  void fetched.then((result) => result ?? kept.delete(stamp));
  return fetched;
}

export interface FollowedResult {
  /** Says whether it is stale. */
  summary: ComputedRef<ResultSummary | undefined>;
  /** Stays in place while the next result of the same study arrives, so that nothing flickers. */
  stored: ComputedRef<StoredResult | undefined>;
}

/** Follows the stored result of one of the current variant's studies, by default the harmonic study. */
export function useResult(studyId: () => string | undefined = () => undefined): FollowedResult {
  const project = useProject();
  const variant = useVariant();
  const subject = computed(() => JSON.stringify([variant.id, studyId()]));
  const summary = computed(() =>
    summaryOf(
      project.variants.find(({ id }) => id === variant.id),
      studyId(),
    ),
  );
  const wanted = computed(() => summary.value && subject.value + stampOf(summary.value));
  const arrived = shallowRef<{ subject: string; result: StoredResult }>();

  watch(
    wanted,
    async (asked) => {
      if (!summary.value || variant.id === undefined) return void (arrived.value = undefined);
      const result = await fetchResult(variant.id, summary.value);
      // Reading a large result and drawing it would together be one long pause.
      await nextTurn();
      if (result && asked === wanted.value) arrived.value = { subject: subject.value, result };
    },
    { immediate: true },
  );

  const stored = computed(() =>
    arrived.value?.subject === subject.value ? arrived.value.result : undefined,
  );
  return { summary, stored };
}
