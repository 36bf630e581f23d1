import type { Draft } from '../../core/api/patch.ts';
import { InputError, type Note } from '../../core/language/faults.ts';
import type { Language } from '../../core/language/text.ts';
import {
  readCaseFile,
  refuseFaults,
  withoutFolders,
  writeCaseFile,
  type CaseFile,
} from '../../projects/formats/case-files.ts';
import type { JobContext } from './job.ts';

/**
 * Reads a network for the workbench, which takes one with faults if its tables can mend them. Faults name no
 * folder, since that of a dropped file is not the user's.
 */
export async function readNetwork(paths: string[], { progress }: JobContext): Promise<CaseFile> {
  try {
    const file = await readCaseFile(paths, (fraction) => progress({ fraction }));
    refuseFaults(file, { mendable: true });
    return { draft: file.draft, notes: withoutFolders(file.notes), faults: withoutFolders(file.faults) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(withoutFolders(error.faults)) : error;
  }
}

export function writeNetwork({
  draft,
  path,
  language,
}: {
  draft: Draft;
  path: string;
  language: Language;
}): Promise<Note[]> {
  return writeCaseFile(draft, path, language);
}
