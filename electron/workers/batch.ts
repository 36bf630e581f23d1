import type { Task } from '../../core/studies/study.ts';

/** Inputs that several threads work through together, each taking the next that is free. */
export interface Batch<Input> {
  taskName: string;
  inputs: Input[];
  /** Shared: the index of the next free input. */
  next: Int32Array;
  /** Shared: 1 once the job is cancelled. */
  stop: Int32Array;
}

/** Outputs, each with the index of its input. */
export type Share<Output> = [number, Output][];

export function takeShare<Input, Output>(
  task: Task<Input, Output>,
  { inputs, next, stop }: Batch<Input>,
): Share<Output> {
  const share: Share<Output> = [];
  try {
    while (!Atomics.load(stop, 0)) {
      const index = Atomics.add(next, 0, 1);
      if (index >= inputs.length) break;
      share.push([index, task.run(inputs[index])]);
    }
  } finally {
    // After a failure the other threads take no more.
    Atomics.store(next, 0, inputs.length);
  }
  return share;
}
