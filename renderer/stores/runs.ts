import { defineStore } from 'pinia';
import { shallowReactive, watch } from 'vue';
import type { CallProgress } from '../../core/api/call.ts';
import { failureOf, type Failure } from '../../core/api/envelope.ts';
import type { ResultSummary, StudyInputs, StudyRun } from '../../core/api/study.ts';
import { api } from '../api.ts';
import { useProject } from './project.ts';
import { useVariant } from './variant.ts';

export interface ActiveRun extends CallProgress {
  variantId: string;
  studyId?: string;
  /** The best answer so far. */
  partial?: StudyRun;
  cancel(): void;
}

/** The studies that are running, and why the last run of one failed. No `studyId` means the harmonic study. */
export const useRuns = defineStore('runs', () => {
  const project = useProject();
  const variant = useVariant();
  const active = shallowReactive(new Map<string, ActiveRun>());
  const failures = shallowReactive(new Map<string, Failure & { revision?: number }>());

  const variantOf = (variantId?: string) => project.variants.find(({ id }) => id === variantId);
  const revisionOf = (variantId?: string) => variantOf(variantId)?.revision;
  const keyOf = (studyId?: string, variantId?: string): string =>
    JSON.stringify([variantId, studyId ?? variantOf(variantId)?.harmonicStudyId]);

  watch(
    () => project.summary?.id,
    () => failures.clear(),
  );

  /** Gives `undefined` if it failed or was cancelled; `failure` then says why. */
  async function run(studyId?: string, variantId = variant.id): Promise<ResultSummary | undefined> {
    if (variantId === undefined) return undefined;
    const key = keyOf(studyId, variantId);
    const revision = revisionOf(variantId);
    let inputs: StudyInputs | undefined;
    const { done, cancel } = api.start('study/run', { variantId, studyId }, (progress) => {
      const before = active.get(key);
      if (before?.cancel !== cancel) return;
      inputs ??= progress.inputs;
      const partial = inputs && progress.partial ? { ...inputs, result: progress.partial } : before.partial;
      active.set(key, { ...before, fraction: progress.fraction, label: progress.label, partial });
    });
    const isLatest = (): boolean => active.get(key)?.cancel === cancel;
    failures.delete(key);
    active.set(key, { variantId, studyId, fraction: 0, cancel });
    try {
      return await done;
    } catch (error) {
      if (isLatest()) failures.set(key, { ...failureOf(error), revision });
      return undefined;
    } finally {
      if (isLatest()) active.delete(key);
    }
  }

  function running(studyId?: string, variantId = variant.id): ActiveRun | undefined {
    return active.get(keyOf(studyId, variantId));
  }

  /** Lasts until the variant is edited or the study is run again. A cancelled run counts as one. */
  function failure(studyId?: string, variantId = variant.id): Failure | undefined {
    const failed = failures.get(keyOf(studyId, variantId));
    return failed?.revision === revisionOf(variantId) ? failed : undefined;
  }

  return { active, run, running, failure };
});
