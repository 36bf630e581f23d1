import type { Case } from '../../case/schema.ts';

/** A case and a search's settings as one string, which is cheap to send to a thread and to recognise there. */
export type Job = string;

export function jobOf(source: Case, settings: object): Job {
  return JSON.stringify({ source: { ...source, studies: [] }, settings });
}

/** Builds what a job needs on first sight, and keeps it for the thread's next task. */
export function jobCache<Settings, Prepared>(prepare: (source: Case, settings: Settings) => Prepared) {
  let last: { job: Job; prepared: Prepared } | undefined;
  return (job: Job, prepared?: Prepared): Prepared => {
    if (prepared) last = { job, prepared };
    if (last?.job !== job) {
      const { source, settings }: { source: Case; settings: Settings } = JSON.parse(job);
      last = { job, prepared: prepare(source, settings) };
    }
    return last.prepared;
  };
}

/** Splits items into at most `count` runs of about equal length, in order. */
export function inRuns<Item>(items: readonly Item[], count: number): Item[][] {
  const length = Math.max(1, Math.ceil(items.length / count));
  return Array.from({ length: Math.ceil(items.length / length) }, (_, run) =>
    items.slice(run * length, (run + 1) * length),
  );
}
