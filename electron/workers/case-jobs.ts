import type { Draft } from '../../core/api/patch.ts';
import type { Note } from '../../core/language/faults.ts';
import type { Language } from '../../core/language/text.ts';
import {
  readCaseFile,
  refuseFaults,
  writeCaseFile,
  type CaseFile,
} from '../../projects/formats/case-files.ts';
import type { JobContext } from './job.ts';

export async function readNetwork(
  { paths, mendable }: { paths: string[]; mendable: boolean },
  { progress }: JobContext,
): Promise<CaseFile> {
  const file = await readCaseFile(paths, (fraction) => progress({ fraction }));
  refuseFaults(file, { mendable });
  return file;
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
