import { basename, dirname, join, parse } from 'node:path';
import type { Draft } from '../../core/api/patch.ts';
import { checkCase } from '../../core/case/parse.ts';
import { isRecord } from '../../core/case/schema-walk.ts';
import { InputError, type Fault, type Note } from '../../core/language/faults.ts';
import type { Language } from '../../core/language/text.ts';
import { checkFile, checkNesting, fileLimits } from '../files/file-limits.ts';
import { writeWhole } from '../files/replace-file.ts';
import { exportFormatOf, mainFileOf } from './choose-format.ts';

export interface CaseFile {
  /** With the notes in its `importNotes`. */
  draft: Draft;
  notes: Note[];
  /** Each names the file and, where the format can tell, the line. */
  faults: Fault[];
}

export function withoutFolders<Found extends Fault>(faults: Found[]): Found[] {
  return faults.map((fault) => (fault.file === undefined ? fault : { ...fault, file: basename(fault.file) }));
}

/** Notes travel with the case to the client, so they name a file without its folder. */
function withImportNotes(draft: Draft, notes: Note[]): Draft {
  const earlier = draft.importNotes ?? [];
  if (notes.length === 0 || !Array.isArray(earlier)) return draft;
  const added = withoutFolders(notes);
  const known = new Set(earlier.map((note) => JSON.stringify(note)));
  return { ...draft, importNotes: [...earlier, ...added.filter((note) => !known.has(JSON.stringify(note)))] };
}

/** Reads the network that these files, chosen together, hold. A file that cannot be read at all throws. */
export async function readCaseFile(
  paths: string[],
  progress: (fraction: number) => void = () => {},
): Promise<CaseFile> {
  if (paths.length === 1) checkFile(paths[0]);
  const { path, format } = mainFileOf(paths);
  checkFile(path, fileLimits.networkBytes);
  const { notes, locate, ...read } = await (await format.reader())(path, { chosen: paths, progress });
  checkNesting(read.draft);
  const draft = withImportNotes(read.draft, notes);
  const found = checkCase(draft).map((fault) => ({ file: path, ...fault }));
  return { draft, notes, faults: found.length > 0 && locate ? locate(found) : found };
}

const unmendable = new Set(['not-a-case', 'newer-format', 'too-large', 'unknown-key']);

/** Whether the workbench's tables can show the fault and let the user put it right. */
function isMendable({ code, path = [] }: Fault, draft: Draft): boolean {
  const [key, index] = path;
  if (unmendable.has(code) || key === 'format' || key === 'importNotes') return false;
  const list = draft[key];
  if (path.length === 1 && code === 'wrong-type') return key === 'name' || key === 'frequencyHz';
  return !(Array.isArray(list) && typeof index === 'number' && !isRecord(list[index]));
}

/** Throws every fault, unless all of them are `mendable` and that is allowed. */
export function refuseFaults({ draft, faults }: CaseFile, { mendable = false } = {}): void {
  if (faults.some((fault) => !mendable || !isMendable(fault, draft))) throw new InputError(faults);
}

/** Writes a case in the format that the path's extension names, and says what that format could not hold. */
export async function writeCaseFile(draft: Draft, path: string, language: Language): Promise<Note[]> {
  const write = await exportFormatOf(path).writer();
  const { content, companions = {}, notes } = await write(draft, { language, stem: parse(path).name });
  for (const [name, companion] of Object.entries(companions))
    writeWhole(join(dirname(path), basename(name)), companion);
  writeWhole(path, content);
  return notes;
}
