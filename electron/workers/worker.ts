import { cancellation } from '../../core/api/envelope.ts';
import type { Progress } from '../../core/studies/study.ts';
import type { JobContext, JobOrder, Outcome } from './job.ts';
import { jobs, type JobName } from './jobs.ts';
import { outcomeOf } from './outcome.ts';
import { spreadOver } from './spread.ts';

/** Progress is sent this often at most. A partial result that is held back goes with the next that is sent. */
const quietMs = 100;
/** A new label may be the last word before a long silence, so this many of them are let through in between. */
const mostNewLabels = 4;

function progressSender({ port }: JobOrder): (progress: Progress) => void {
  let heldBack: Partial<Progress> = {};
  let sent = { at: -Infinity, label: '', newLabels: 0 };
  return (progress) => {
    if (!port) return;
    const label = progress.label?.en ?? '';
    heldBack = { ...heldBack, ...progress, partial: progress.partial ?? heldBack.partial };
    if (performance.now() - sent.at >= quietMs) {
      port.postMessage(heldBack);
      heldBack = {};
      sent = { at: performance.now(), label, newLabels: 0 };
    } else if (label !== sent.label && sent.newLabels < mostNewLabels) {
      port.postMessage({ fraction: progress.fraction, label: progress.label });
      sent = { ...sent, label, newLabels: sent.newLabels + 1 };
    }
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
