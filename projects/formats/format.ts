import type { Draft } from '../../core/api/patch.ts';
import type { Fault, Note } from '../../core/language/faults.ts';
import type { Language, Text } from '../../core/language/text.ts';

export interface ImportedCase {
  /** In the shape of a case. The caller checks it, so a reader need not. */
  draft: Draft;
  /** What had to be assumed or was skipped. */
  notes: Note[];
  /** Adds to the faults that the caller finds the place in the file that each came from. */
  locate?(faults: Fault[]): Fault[];
}

export interface ReadContext {
  /** Every file that the user chose together, the main one included: several CSV lists, or a whole folder. */
  chosen: string[];
  progress(fraction: number): void;
}

export interface ExportedCase {
  content: string | Uint8Array;
  /** Files to write beside the main one, by name. */
  companions?: Record<string, string | Uint8Array>;
  /** What the format could not express. */
  notes: Note[];
}

export interface WriteContext {
  language: Language;
  /** The main file's name, without folder or extension. */
  stem: string;
}

/** Both run in a worker, and throw an `InputError` that names the file and the line. */
export type CaseReader = (path: string, context: ReadContext) => ImportedCase | Promise<ImportedCase>;
/** The draft may hold faults: a writer that needs a sound case calls `parseCase`. */
export type CaseWriter = (draft: Draft, context: WriteContext) => ExportedCase | Promise<ExportedCase>;

/** Readers and writers are loaded when first used, so that the program starts without them. */
export interface Format {
  id: string;
  label: Text;
  /** In lower case, without the dot. The first is the one written. */
  extensions: string[];
  /** Of several files in this format, those that a reading could start from. */
  mainOf?(paths: string[]): string[];
  reader?(): Promise<CaseReader>;
  writer?(): Promise<CaseWriter>;
}
