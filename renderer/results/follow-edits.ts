import { watchEffect } from 'vue';
import { useProject } from '../stores/project.ts';
import { summaryOf } from '../stores/results.ts';
import { useRuns } from '../stores/runs.ts';
import { useVariant } from '../stores/variant.ts';

const alwaysFollowedBuses = 500;
const mostFollowedBuses = 3000;
const mostFollowedSeconds = 3;

/** These take no longer than a load flow or two, so they run by themselves. Searches wait to be asked. */
export function isQuick(kind: string): boolean {
  return kind === 'harmonics' || kind === 'scan';
}

/** Small networks are solved again after every edit, and larger ones for as long as that stays quick. */
export function followsEdits(busCount: number, lastRunSeconds: number): boolean {
  return (
    busCount <= alwaysFollowedBuses ||
    (busCount <= mostFollowedBuses && lastRunSeconds <= mostFollowedSeconds)
  );
}

/**
 * Keeps one of the current variant's studies up to date, by default the harmonic study. A run is left to finish
 * rather than cancelled, so a burst of edits costs two runs, and one that failed or was cancelled is not tried
 * again before the next edit.
 */
export function followEdits(studyId: () => string | undefined = () => undefined): void {
  const project = useProject();
  const variant = useVariant();
  const runs = useRuns();
  let triedFor: string | undefined;

  watchEffect(
    () => {
      const { current, connected } = project;
      if (!connected || !current || current.id !== variant.id || current.revision !== variant.revision)
        return;
      const id = studyId();
      const last = summaryOf(current, id);
      if (last && !last.stale) triedFor = undefined;
      const due = last ? last.stale && followsEdits(variant.busCount, last.seconds) : variant.busCount > 0;
      if (!due || runs.running(id) || runs.failure(id) || variant.faultsBlocking(id).length > 0) return;
      const state = JSON.stringify([project.summary?.id, current.id, current.revision, id]);
      if (state === triedFor) return;
      triedFor = state;
      void runs.run(id);
    },
    { flush: 'post' },
  );
}
