import { cancellation } from '../../core/api/envelope.ts';
import type { Progress } from '../../core/studies/study.ts';
import type { JobContext, JobOrder, Outcome } from './job.ts';
import { jobs, type JobName } from './jobs.ts';
import { outcomeOf } from './outcome.ts';
import { spreadOver } from './spread.ts';

/** Progress that comes sooner than this after the last is dropped, except for what it carries. */
const quietMs = 100;

function progressSender({ port }: JobOrder): (progress: Progress) => void {
  let heldBack: Partial<Progress> = {};
  let sentAt = -Infinity;
  return (progress) => {
    if (!port) return;
    const latest = { ...heldBack, ...progress, partial: progress.partial ?? heldBack.partial };
    const isDue = performance.now() - sentAt >= quietMs;
    heldBack = isDue ? {} : latest;
    if (!isDue) return;
    port.postMessage(latest);
    sentAt = performance.now();
  };
}

function contextOf(order: JobOrder): JobContext {
  const send = progressSender(order);
  const stopIfCancelled = (): void => {
    if (Atomics.load(order.stop, 0)) throw cancellation();
  };
  return {
    threads: order.threads,
    progress(progress) {
      stopIfCancelled();
      send(progress);
    },
    async spread(task, inputs) {
      const outputs = await spreadOver(order, task, inputs);
      stopIfCancelled();
      return outputs;
    },
  };
}

export default function work(order: JobOrder & { name: JobName; input: never }): Promise<Outcome<unknown>> {
  return outcomeOf(async () => {
    const job: (input: never, context: JobContext) => unknown = await jobs[order.name]();
    return job(order.input, contextOf(order));
  });
}
