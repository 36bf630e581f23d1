import { strFromU8, strToU8, Unzip, UnzipInflate, zipSync } from 'fflate';
import { shifted } from '../../../core/editing/units.ts';
import { InputError } from '../../../core/language/faults.ts';
import { en, pt, text } from '../../../core/language/text.ts';
import { NOT_CALCULATED, tableLimits, tooManyCells, type Merge } from './sheet.ts';

/** Deflate gives at most about a thousand bytes for one, so a step of this size inflates to 16 MB at most. */
const STEP_BYTES = 16_384;

function inflatesTooFar(file: string): InputError {
  const megabytes = tableLimits.inflatedBytes / 1e6;
  const message = text(
    en`the workbook unpacks to more than ${megabytes} MB or ${tableLimits.archiveEntries} parts. Copy the sheets that you need into a new workbook, or save them as CSV.`,
    pt`a pasta de trabalho ocupa mais de ${megabytes} MB ou ${tableLimits.archiveEntries} partes depois de descompactada. Copie as planilhas necessárias para uma pasta nova, ou salve-as como CSV.`,
  );
  return new InputError({ code: 'too-large', file, message });
}

/** The XML parts of the archive. Sizes are counted as they inflate, since the archive's own figures may lie. */
function inflateParts(bytes: Uint8Array, file: string): Map<string, string> {
  const parts = new Map<string, Uint8Array[]>();
  let [entries, inflatedBytes] = [0, 0];
  let failure: Error | undefined;
  const archive = new Unzip((entry) => {
    if (++entries > tableLimits.archiveEntries) failure ??= inflatesTooFar(file);
    if (failure || !/\.(xml|rels)$/.test(entry.name)) return;
    const chunks: Uint8Array[] = [];
    parts.set(entry.name, chunks);
    entry.ondata = (error, chunk) => {
      if (error) return void (failure ??= error);
      inflatedBytes += chunk.length;
      if (inflatedBytes > tableLimits.inflatedBytes) failure ??= inflatesTooFar(file);
      else chunks.push(chunk);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length && !failure; at += STEP_BYTES) {
    archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  }
  if (failure) throw failure;
  return new Map([...parts].map(([name, chunks]) => [name, strFromU8(Buffer.concat(chunks))]));
}

function attribute(tag: string, name: string): string | undefined {
  return attributes[name].exec(tag)?.[1];
}

const attributes = Object.fromEntries(
  ['s', 't', 'numFmtId', 'formatCode', 'r:id', 'Id', 'Target'].map((name) => [
    name,
    new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)["']`),
  ]),
);

/** The cell styles that show 0.05 as 5 %. Formats 9 and 10 are the built-in ones. */
function percentStyles(styles: string): Set<string> {
  const formats = new Set(['9', '10']);
  for (const [tag] of styles.matchAll(/<(?:\w{1,9}:)?numFmt\s[^<>]*>/g)) {
    const code = attribute(tag, 'formatCode')?.replace(/&quot;[^&]*&quot;|\\./g, '');
    if (code?.includes('%')) formats.add(attribute(tag, 'numFmtId') ?? '');
  }
  const cellStyles = styles.split(/<\/?(?:\w{1,9}:)?cellXfs\b/)[1] ?? '';
  const tags = [...cellStyles.matchAll(/<(?:\w{1,9}:)?xf\b[^<>]*>/g)];
  return new Set(
    tags.flatMap(([tag], index) => (formats.has(attribute(tag, 'numFmtId') ?? '') ? `${index}` : [])),
  );
}

const VALUED_CELL =
  /(<(?:\w{1,9}:)?c\s[^<>]*)>((?:<(?:\w{1,9}:)?f\b[^<>]*>(?:[^<]*<\/(?:\w{1,9}:)?f>)?)?<(?:\w{1,9}:)?v>)([^<]*)/g;

const UNCALCULATED_CELL =
  /(<((?:\w{1,9}:)?)c\s[^<>]*)><\2f\b[^<>]*>(?:[^<]*<\/\2f>)?(?:<\2v ?\/>|<\2v><\/\2v>)?(?=<\/\2c>)/g;

/** A formula whose result is empty text has been calculated, and says that it is text. */
function markUncalculated(sheet: string): string {
  return sheet.replace(UNCALCULATED_CELL, (cell: string, tag: string, prefix: string) =>
    attribute(tag, 't') === 'str'
      ? cell
      : `${tag.replace(attributes.t, '')} t="str"><${prefix}v>${NOT_CALCULATED}</${prefix}v>`,
  );
}

/**
 * Turns into text what the user sees and the reading library would lose: a formula's error, which it takes
 * for an empty cell, and the sign of a percentage, without which 5 % would be read as 0.05 %.
 */
function showCells(sheet: string, percent: Set<string>): string {
  return sheet.replace(VALUED_CELL, (cell: string, tag: string, opening: string, value: string) => {
    const type = attribute(tag, 't') ?? 'n';
    const isPercent = type === 'n' && value !== '' && percent.has(attribute(tag, 's') ?? '');
    if (type !== 'e' && !isPercent) return cell;
    const shown = isPercent ? `${shifted(Number(value), 2).toExponential()}%` : value;
    return `${tag.replace(attributes.t, '')} t="str">${opening}${shown}`;
  });
}

/** A is 1, and AA is 27. */
function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}

const ROW_OR_CELL = /<(?:[^\s<>/:]+:)?(?:row|c)\s[^<>]*>?/g;
/** The library reads a broken tag in its own way, and could find in it an address that is not checked here. */
const WHOLE_TAG = /^<\S+(?:\s+[\w:.-]+\s*=\s*(?:"[^"']*"|'[^"']*'))*\s*\/?>$/;

/** The size of the rectangle that a sheet's rows and filled cells span, which the library allocates whole. */
function spannedCells(sheet: string): number {
  let [rows, columns] = [0, 1];
  for (const [tag] of sheet.matchAll(ROW_OR_CELL)) {
    if (!WHOLE_TAG.test(tag)) throw new Error('A tag is broken.');
    for (const [, address] of tag.matchAll(/[\s:]r\s*=\s*["']([^"']*)/g)) {
      const [, letters, digits] = /^([A-Z]*)(\d+)$/.exec(address) ?? [];
      if (digits === undefined) throw new Error('A cell has no valid address.');
      rows = Math.max(rows, Number(digits));
      if (!tag.endsWith('/>')) columns = Math.max(columns, columnNumber(letters));
    }
  }
  return columns > tableLimits.columns ? Infinity : rows * columns;
}

/** For each sheet, in the workbook's order. */
function mergesIn(parts: Map<string, string>): Merge[][] {
  const links = [...(parts.get('xl/_rels/workbook.xml.rels') ?? '').matchAll(/<Relationship\s[^<>]*>/g)];
  const targets = new Map(links.map(([tag]) => [attribute(tag, 'Id'), attribute(tag, 'Target')]));
  const byPart = new Map([...parts].map(([name, xml]) => [name, mergesOfSheet(xml)]));
  return [...(parts.get('xl/workbook.xml') ?? '').matchAll(/<(?:\w{1,9}:)?sheet\s[^<>]*>/g)].map(
    ([tag]) => byPart.get(`xl/${targets.get(attribute(tag, 'r:id'))?.replace(/^\/xl\//, '')}`) ?? [],
  );
}

function mergesOfSheet(sheet: string): Merge[] {
  return [...sheet.matchAll(/mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"/g)].map(
    ([, letters, line, lastLine]) => ({
      column: columnNumber(letters) - 1,
      line: Number(line),
      lastLine: Number(lastLine),
    }),
  );
}

/** The workbook again, stored without compression, once it is known to be within the limits. */
export function checkedArchive(bytes: Uint8Array, file: string): { archive: Uint8Array; merges: Merge[][] } {
  const parts = inflateParts(bytes, file);
  const percent = percentStyles(parts.get('xl/styles.xml') ?? '');
  let cells = 0;
  const stored = [...parts].map(([name, xml]) => {
    if (!xml.includes('sheetData')) return [name, strToU8(xml)];
    cells += spannedCells(xml);
    if (cells > tableLimits.cells) throw tooManyCells(file);
    return [name, strToU8(showCells(markUncalculated(xml), percent))];
  });
  return { archive: zipSync(Object.fromEntries(stored), { level: 0 }), merges: mergesIn(parts) };
}
