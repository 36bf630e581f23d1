import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { cancellation } from '../../core/api/envelope.ts';
import { threadScript } from '../installation.ts';
import type { JobOrder, Outcome } from './job.ts';
import type { JobInput, JobName, JobOutput, JobProgress } from './jobs.ts';
import { outputOf } from './outcome.ts';

export interface JobOptions<Progress> {
  signal?: AbortSignal;
  progress?(progress: Progress): void;
}

export interface PoolOptions {
  /** How many threads one study may spread over. */
  threads?: number;
  /** The heap of each thread. */
  memoryMb?: number;
}

/** Piscina starts each thread from a file beside its own, which in the packed app must be outside the archive. */
const piscina: { Piscina: typeof Piscina } = createRequire(threadScript('worker'))('piscina');

/** A cancelled job that stops by itself within this time leaves its thread warm for the next. */
const graceMs = 400;
const idleMs = 300_000;
/** Jobs at once, on however few cores: a long search must not hold up the study that follows an edit. */
const fewestJobs = 6;

function countFrom(variable: string): number | undefined {
  const count = Number(process.env[variable]);
  return Number.isInteger(count) && count > 0 ? count : undefined;
}

/** The threads that run jobs. One that dies, or is cancelled, is replaced. */
export class WorkerPool {
  readonly threads: number;
  readonly #piscina: Piscina;

  constructor({
    threads = countFrom('SINTONIA_THREADS'),
    memoryMb = countFrom('SINTONIA_MEMORY_MB'),
  }: PoolOptions = {}) {
    this.threads = threads ?? availableParallelism();
    this.#piscina = new piscina.Piscina({
      filename: threadScript('worker'),
      minThreads: 1,
      maxThreads: Math.max(fewestJobs, this.threads),
      idleTimeout: idleMs,
      // A thread asleep on an atomic would not hear from its helpers.
      atomics: 'disabled',
      recordTiming: false,
      resourceLimits: {
        maxYoungGenerationSizeMb: 48,
        ...(memoryMb ? { maxOldGenerationSizeMb: memoryMb } : {}),
      },
    });
    // An idle thread that dies has no job to fail.
    this.#piscina.on('error', () => {});
  }

  get workers(): Piscina['threads'] {
    return this.#piscina.threads;
  }

  get isIdle(): boolean {
    return this.#piscina.idleThreads === this.workers.length;
  }

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    { signal, progress }: JobOptions<JobProgress<Name>> = {},
  ): Promise<JobOutput<Name>> {
    if (signal?.aborted) throw cancellation();
    const channel = progress && new MessageChannel();
    if (progress) channel?.port1.on('message', progress);
    const stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const order: JobOrder = { name, input, threads: this.threads, port: channel?.port2, stop };
    const ending = new AbortController();
    const running: Promise<Outcome<JobOutput<Name>>> = this.#piscina.run(order, {
      transferList: channel ? [channel.port2] : [],
      signal: ending.signal,
    });
    const cancelled = Promise.withResolvers<never>();
    const cancel = (): void => {
      Atomics.store(stop, 0, 1);
      const timer = setTimeout(() => ending.abort(), graceMs);
      running.finally(() => clearTimeout(timer)).catch(() => {});
      cancelled.reject(cancellation());
    };
    signal?.addEventListener('abort', cancel, { once: true });
    try {
      return await Promise.race([outputOf(running), cancelled.promise]);
    } finally {
      signal?.removeEventListener('abort', cancel);
      channel?.port1.close();
    }
  }

  close(): Promise<void> {
    return this.#piscina.destroy();
  }
}
