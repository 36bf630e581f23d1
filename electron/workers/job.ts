import type { MessagePort } from 'node:worker_threads';
import type { CallProgress } from '../../core/api/call.ts';
import type { Failure } from '../../core/api/envelope.ts';
import type { StudyContext } from '../../core/studies/study.ts';

/** What a job is lent. `progress` is cheap to call often, and is where a cancelled job is stopped. */
export interface JobContext<Progress extends CallProgress = CallProgress> extends Pick<
  StudyContext,
  'threads' | 'spread'
> {
  progress(progress: Progress): void;
}

export interface JobOrder {
  name: string;
  input: unknown;
  threads: number;
  /** Takes the job's progress, when anyone is listening. */
  port: MessagePort | undefined;
  /** Shared with the main thread, which sets it to 1 to cancel. */
  stop: Int32Array;
}

/** An error loses its class and its faults between threads, so it crosses as data. */
export type Outcome<Output> = { output: Output } | { failure: Failure; stack?: string };
