import { setImmediate as nextTurn } from 'node:timers/promises';
import { resourceLimits } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Task } from '../../core/studies/study.ts';
import { threadScript } from '../installation.ts';
import { takeShare, type Batch, type Share } from './batch.ts';
import type { JobOrder, Outcome } from './job.ts';
import { outputOf } from './outcome.ts';

const idleMs = 120_000;

/** This thread's helpers. They stay warm between studies, and end with this thread when it is ended. */
let helpers: { pool: Piscina; retire: NodeJS.Timeout; batches: number } | undefined;

function retireIfIdle(): void {
  if (!helpers || helpers.batches > 0) return;
  void helpers.pool.destroy();
  helpers = undefined;
}

function helpersFor(count: number): NonNullable<typeof helpers> {
  helpers ??= {
    pool: new Piscina({
      filename: threadScript('helper'),
      minThreads: count,
      maxThreads: count,
      // Nothing may wait in Piscina's queue: this thread will be too busy with its own share to hand it out.
      concurrentTasksPerWorker: 2 ** 20,
      recordTiming: false,
      resourceLimits,
    }).on('error', () => {}),
    retire: setTimeout(retireIfIdle, idleMs).unref(),
    batches: 0,
  };
  return helpers;
}

/**
 * Runs a task over inputs on this thread and its helpers. Each helper gets the inputs in one message, so what
 * they share is copied once. A helper that is still starting is not waited for.
 */
export async function spreadOver<Input, Output>(
  { threads, stop }: Pick<JobOrder, 'threads' | 'stop'>,
  task: Task<Input, Output>,
  inputs: Input[],
): Promise<Output[]> {
  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const batch: Batch<Input> = { taskName: task.name, inputs, next, stop };
  if (threads < 2 || inputs.length < 2) return takeShare(task, batch).map(([, output]) => output);
  const outputs = new Array<Output>(inputs.length);
  const whole = Promise.withResolvers<Output[]>();
  let missing = inputs.length;
  const collect = (share: Share<Output>): void => {
    for (const [index, output] of share) outputs[index] = output;
    missing -= share.length;
    if (missing === 0 || Atomics.load(stop, 0)) whole.resolve(outputs);
  };

  const team = helpersFor(threads - 1);
  team.batches++;
  for (let count = 1; count < Math.min(threads, inputs.length); count++) {
    const pending: Promise<Outcome<Share<Output>>> = team.pool.run(batch);
    outputOf(pending).then(collect, whole.reject);
  }
  try {
    // This thread joins in once its caller waits, so that other work of the caller's overlaps with the helpers'.
    const own = Promise.resolve().then(() => collect(takeShare(task, batch)));
    // The turn of the event loop lets late replies in, so that they do not pile up.
    const [all] = await Promise.all([whole.promise, own, nextTurn()]);
    return all;
  } finally {
    team.batches--;
    team.retire.refresh();
  }
}
