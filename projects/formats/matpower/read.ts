import { basename, parse } from 'node:path';
import { Notebook } from '../../../core/language/notebook.ts';
import { text } from '../../../core/language/text.ts';
import { readText } from '../../text/encoding.ts';
import type { CaseReader, ImportedCase } from '../format.ts';
import { convertTables } from './convert.ts';
import { readScript } from './script.ts';
import { readTables } from './tables.ts';

export function parseMatpower(source: string, file: string): ImportedCase {
  const script = readScript(source, file);
  const notebook = new Notebook();
  const draft = convertTables(readTables(script, file), script.name ?? parse(file).name, notebook);
  if (script.field('dcline')) {
    notebook.warn('matpower-dc-lines', () =>
      text(
        "The file's DC lines are left out, as in MATPOWER's default load flow.",
        'As linhas CC do arquivo foram omitidas, como no fluxo de carga padrão do MATPOWER.',
      ),
    );
  }
  return { draft, notes: notebook.notes() };
}

/** A guessed encoding needs no note here: only comments and unused labels can hold anything but ASCII. */
export const readMatpower: CaseReader = async (path) =>
  parseMatpower((await readText(path)).text, basename(path));
