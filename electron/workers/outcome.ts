import { errorOf, failureOf, HostError } from '../../core/api/envelope.ts';
import { text } from '../../core/language/text.ts';
import { explainFileError, systemCode } from '../../projects/files/file-faults.ts';
import type { Outcome } from './job.ts';

const outOfMemory = {
  code: 'out-of-memory',
  message: text(
    'The computation ran out of memory and was stopped. No edit is affected. Try a smaller file or search, or fewer scenarios or orders.',
    'O cálculo esgotou a memória e foi interrompido. Nenhuma edição foi afetada. Tente com um arquivo ou uma busca menor, ou com menos cenários ou ordens.',
  ),
};

const threadDied = {
  code: 'worker-died',
  message: text(
    'The computation stopped unexpectedly. No edit is affected. Try it again.',
    'O cálculo parou inesperadamente. Nenhuma edição foi afetada. Tente de novo.',
  ),
};

function lacksMemory(error: unknown): boolean {
  if (/^ERR_(WORKER_OUT_OF_MEMORY|STRING_TOO_LONG|MEMORY_ALLOCATION_FAILED)$/.test(systemCode(error)))
    return true;
  return (
    error instanceof RangeError &&
    /allocation failed|could not allocate memory|Invalid string length/.test(error.message)
  );
}

/** Runs on the thread that does the work. */
export async function outcomeOf<Output>(work: () => Output | Promise<Output>): Promise<Outcome<Output>> {
  try {
    return { output: await work() };
  } catch (error) {
    if (lacksMemory(error)) return { failure: { kind: 'system', faults: [outOfMemory] } };
    return {
      failure: failureOf(explainFileError(error)),
      stack: error instanceof Error ? error.stack : undefined,
    };
  }
}

/** Runs on the thread that asked. A thread that rejects, rather than giving an outcome, has died. */
export async function outputOf<Output>(pending: Promise<Outcome<Output>>): Promise<Output> {
  const outcome = await pending.catch((cause: unknown) => {
    throw Object.assign(new HostError('system', lacksMemory(cause) ? outOfMemory : threadDied), { cause });
  });
  if ('output' in outcome) return outcome.output;
  throw Object.assign(errorOf(outcome.failure), { stack: outcome.stack });
}
