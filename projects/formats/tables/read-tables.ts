import { readFileSync } from 'node:fs';
import { basename, parse } from 'node:path';
import { CASE_FORMAT } from '../../../core/case/schema.ts';
import { sizeLimits } from '../../../core/case/size-limits.ts';
import { itemsOf } from '../../../core/editing/case-lists.ts';
import { folded, spellingsOf } from '../../../core/editing/cell-text.ts';
import { InputError, type Fault, type Note } from '../../../core/language/faults.ts';
import { text } from '../../../core/language/text.ts';
import { checkFile, fileLimits } from '../../files/file-limits.ts';
import type { CaseReader, ImportedCase } from '../format.ts';
import { completeDraft } from './complete-draft.ts';
import { readCsv } from './csv-file.ts';
import { settleDecimalMark } from './decimal-mark.ts';
import { findTables, unknownTableAbove, type FoundTable } from './find-tables.ts';
import { applyOtherData } from './other-data.ts';
import { readList, readSettings, type Findings } from './read-rows.ts';
import type { Sheet } from './sheet.ts';
import { guideName } from './template.ts';
import { isWorkbook, readWorkbook } from './workbook-file.ts';

export interface TableFile {
  name: string;
  bytes: Uint8Array;
}

const MOST_NOTES = 100;

const UNKNOWN_TABLE = {
  level: 'warning',
  code: 'unknown-table',
  message: text(
    'these headers fit no list, so the rows under them were left out. The template has the headers of each list.',
    'estes cabeçalhos não servem para nenhuma lista, e as linhas abaixo deles foram ignoradas. O modelo traz os cabeçalhos de cada lista.',
  ),
} as const;

/** Warnings come first, so that a long run of assumptions hides none. */
function leadingNotes(notes: Note[]): Note[] {
  if (notes.length <= MOST_NOTES) return notes;
  const rest = notes.length - MOST_NOTES;
  const message = text(
    `${rest} more remarks on the tables are not listed.`,
    `Outras ${rest} observações sobre as tabelas não são listadas.`,
  );
  const sorted = notes.toSorted((a, b) => Number(b.level === 'warning') - Number(a.level === 'warning'));
  return [...sorted.slice(0, MOST_NOTES), { level: 'warning', code: 'more-notes', message }];
}

function noTable(file: string): Fault {
  const message = text(
    'no table of the network was found here. A table is a row of headers, such as "Name", "Bus", "kW", "kvar", with data under it; the template has them all.',
    'nenhuma tabela da rede foi encontrada aqui. Uma tabela é uma linha de cabeçalhos, como "Nome", "Barra", "kW", "kvar", com dados abaixo; o modelo tem todos.',
  );
  return { code: 'no-table', file, message };
}

async function tablesIn({ name, bytes }: TableFile, { notes }: Findings): Promise<FoundTable[]> {
  const read = isWorkbook(bytes)
    ? { sheets: await readWorkbook(bytes, name), notes: [] }
    : readCsv(bytes, name);
  notes.push(...read.notes);
  const holdsData = (sheet: Sheet): boolean =>
    sheet.rows.length > 0 && !spellingsOf(guideName).includes(folded(sheet.name));
  return read.sheets.filter(holdsData).flatMap((sheet) => {
    const tables = findTables(sheet);
    if (tables.length === 0) notes.push({ ...noTable(sheet.file), level: 'warning' });
    const unknown = tables.length > 0 ? unknownTableAbove(tables[0]) : undefined;
    if (unknown) notes.push({ ...UNKNOWN_TABLE, file: sheet.file, line: unknown.line });
    return tables;
  });
}

/** One case from workbooks and CSV files, each holding any of its tables. */
export async function readTableFiles(files: TableFile[]): Promise<ImportedCase> {
  const findings: Findings = { faults: [], notes: [], origins: new Map() };
  const draft: Record<string, unknown> = { format: CASE_FORMAT, name: parse(files[0].name).name };
  const all: FoundTable[][] = [];
  for (const file of files) {
    const tables = await tablesIn(file, findings);
    const { mark, notes } = settleDecimalMark(tables);
    findings.notes.push(...notes);
    all.push(tables);
    for (const table of tables) {
      if (table.kind === 'settings') readSettings(table, mark, draft, findings);
      if (table.kind !== 'list') continue;
      const { key } = table.listSheet.list;
      const items = readList(table, mark, findings);
      if (items.length > 0) draft[key] = [...itemsOf(draft, key), ...items];
    }
  }
  if (all.flat().every(({ rows }) => rows.length === 0)) throw new InputError(noTable(files[0].name));
  const unread = all
    .flat()
    .flatMap(({ kind, rows, sheet }) =>
      kind === 'other-data' ? applyOtherData(draft, rows, sheet.file) : [],
    );
  const faults = [...findings.faults, ...unread];
  if (faults.length > 0) throw new InputError(faults.slice(0, sizeLimits.faultsReported));
  const originOf = ({ path: [list, index] = [] }: Fault) => findings.origins.get(list)?.[Number(index)];
  return {
    draft,
    notes: [...leadingNotes(findings.notes), ...completeDraft(draft)],
    locate: (found) => found.map((fault) => ({ ...fault, ...originOf(fault) })),
  };
}

/** A workbook stands alone. A CSV file is read with the other CSV files that were chosen with it. */
export const readTables: CaseReader = (path, { chosen }) => {
  const isCsv = (name: string): boolean => /\.(csv|tsv)$/i.test(name);
  const paths = new Set([path, ...(isCsv(path) ? chosen.filter(isCsv) : [])]);
  const files = [...paths].map((one) => {
    checkFile(one, fileLimits.networkBytes);
    return { name: basename(one), bytes: readFileSync(one) };
  });
  return readTableFiles(files);
};
