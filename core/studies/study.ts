import type { Case } from '../case/schema.ts';
import type { Note } from '../language/faults.ts';
import type { Text } from '../language/text.ts';
import type { Section } from '../presentation/blocks.ts';

/** Plain JSON data (finite numbers, no typed arrays), never changed once returned. */
export interface StudyResult {
  kind: string;
  notes: Note[];
  /** False when a limit is broken, which `--check` reports. Absent when the study judges nothing. */
  compliant?: boolean;
}

export interface Progress<Result = StudyResult> {
  fraction: number;
  label?: Text;
  /** The best answer so far, whole enough to be presented while the study runs. */
  partial?: Result;
}

/** A pure function that other threads can run. It is found by name in its study's `tasks`. */
export interface Task<Input, Output> {
  name: string;
  run(input: Input): Output;
}

/** What the host lends to a study. It cancels one by ending its thread. */
export interface StudyContext<Result = StudyResult> {
  progress(progress: Progress<Result>): void;
  /** How many tasks can run at once. A result must not depend on it. */
  threads: number;
  /** Runs a task once for each input. Outputs come in the order of the inputs. */
  spread: <Input, Output>(task: Task<Input, Output>, inputs: Input[]) => Promise<Output[]>;
}

export interface Study<Settings extends { kind: string }, Result extends StudyResult> {
  kind: Settings['kind'];
  title: Text;
  /** One sentence on the question that it answers. */
  purpose: Text;
  /** A paragraph for the report's account of the method. */
  method: Text;
  /** Settings that make sense for this case, for a study that the user adds; a study of one bus takes `bus`. */
  suggest(source: Case, bus?: string): Omit<Settings, 'id'>;
  run(source: Case, settings: Settings, context: StudyContext<Result>): Result | Promise<Result>;
  present(result: Result, source: Case, settings: Settings): Section[];
  tasks?: Task<never, unknown>[];
}

/** Runs everything on the calling thread and reports nothing. */
export const singleThread: StudyContext = {
  progress: () => {},
  threads: 1,
  spread: async (task, inputs) => inputs.map((input) => task.run(input)),
};

/** The same threads for one part of a study, whose progress the whole reports in its own way. */
export const withProgress = (
  { threads, spread }: Pick<StudyContext, 'threads' | 'spread'>,
  progress: (progress: Progress<unknown>) => void,
): StudyContext<unknown> => ({ threads, spread, progress });
