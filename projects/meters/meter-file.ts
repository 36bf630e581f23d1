import { parse } from 'node:path';
import type { Note } from '../../core/language/faults.ts';
import { en, listOf, pt, text } from '../../core/language/text.ts';
import type { ReadOptions, TableLayout } from '../../core/measurements/read-options.ts';
import { assumption, type Recording } from '../../core/measurements/recording.ts';
import { isWorkbook } from '../formats/tables/workbook-file.ts';
import { COMPANIONS, extensionOf } from './chosen-files.ts';
import { companionOf, readComtradeCombined, readComtradePair } from './comtrade/comtrade.ts';
import { chooseEncoding } from './encoding.ts';
import { textLines } from './lines.ts';
import { withFile, type OpenFile, type ReportProgress } from './open-file.ts';
import { readPqdif } from './pqdif/pqdif.ts';
import { isPqdif } from './pqdif/records.ts';
import { refusal } from './refusals.ts';
import { detectLayout, type TableSource } from './tables/layout.ts';
import { readTable } from './tables/table.ts';
import { workbookSource } from './tables/workbook.ts';
import { withWrappedCells } from './tables/wrapped-cells.ts';

/** The file to read for a chosen one: its .cfg when it is a part of a COMTRADE record. */
function mainFileOf(path: string): string {
  return (COMPANIONS.includes(extensionOf(path)) && companionOf(path, '.cfg')) || path;
}

function formatOf(file: OpenFile): 'pair' | 'combined' | 'pqdif' | 'table' {
  const extension = extensionOf(file.name);
  const head = file.read(0, 256).toString('latin1');
  if (isPqdif(file) || extension === '.pqd' || extension === '.pqdif') return 'pqdif';
  if (extension === '.cff' || /^.{0,3}\s*--+ *file type/i.test(head)) return 'combined';
  if (extension === '.cfg') return 'pair';
  // Samples with nothing to say what they are: numbered text rows, or binary records from number 1.
  if (extension === '.dat' && (/^\s*[01]\s*,\s*\d*\s*,/.test(head) || head.slice(1, 4) === '\0\0\0')) {
    const wanted = `${parse(file.name).name}.cfg`;
    const message = text(
      `Its configuration file ${wanted} is missing. Keep the two in one folder, and choose or drop both.`,
      `Falta o arquivo de configuração ${wanted}. Mantenha os dois na mesma pasta e escolha ou arraste ambos.`,
    );
    throw refusal(file.name, 'configuration-missing', message);
  }
  return 'table';
}

async function tableSource(file: OpenFile, options: ReadOptions, notes: Note[]): Promise<TableSource> {
  if (!isWorkbook(file.read(0, 8))) {
    const encoding = chooseEncoding(file, options.encoding, notes);
    const source = textLines(file, encoding);
    return { ...source, lines: (progress) => withWrappedCells(source.lines(progress)), encoding, sheets: [] };
  }
  const source = await workbookSource(file, options.sheet);
  if (options.sheet === undefined && source.sheets.length > 1) {
    const [sheet, all] = [source.sheet ?? '', listOf(source.sheets)];
    const message = text(
      en`Of the sheets ${all}, only the largest was read: ${sheet} (--sheet).`,
      pt`Das planilhas ${all}, só a maior foi lida: ${sheet} (--sheet).`,
    );
    notes.push(assumption('sheet-chosen', message));
  }
  return source;
}

/** How a table would be read. The other formats describe themselves, and have no layout. */
export function previewMeterFile(
  path: string,
  options: ReadOptions = {},
): Promise<{ layout?: TableLayout; notes: Note[] }> {
  return withFile(mainFileOf(path), async (file) => {
    const notes: Note[] = [];
    if (formatOf(file) !== 'table') return { notes };
    return { layout: detectLayout(await tableSource(file, options, notes), options, notes), notes };
  });
}

/**
 * Reads COMTRADE, PQDIF, or a table as text or a workbook. What cannot be read is an `InputError`.
 * `dataPath` is the .dat of a .cfg, where it has another name.
 */
export function readMeterFile(
  path: string,
  { dataPath, ...options }: ReadOptions & { dataPath?: string } = {},
  progress: ReportProgress = () => {},
): Promise<Recording> {
  const main = mainFileOf(path);
  return withFile(main, async (file) => {
    const format = formatOf(file);
    if (format === 'pqdif') return readPqdif(file, options, progress);
    if (format === 'combined') return readComtradeCombined(file, options, progress);
    if (format === 'pair') return readComtradePair(main, dataPath, options, progress);
    const notes: Note[] = [];
    return readTable(await tableSource(file, options, notes), options, progress, notes);
  });
}
