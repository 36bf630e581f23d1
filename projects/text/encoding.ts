import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import iconv from 'iconv-lite';
import { InputError, type Note } from '../../core/language/faults.ts';
import { text } from '../../core/language/text.ts';

export interface DetectedEncoding {
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'windows-1252';
  /** Bytes to skip before the text starts. */
  bomBytes: number;
  /** Nothing in the file names its code page, so accented letters may come out wrong. */
  guessed: boolean;
}

export interface DecodedText {
  /** Without a byte-order mark, and with every line ended by `\n`. */
  text: string;
  notes: Note[];
}

/** UTF-32LE comes first, since its mark starts with that of UTF-16LE. */
const byteOrderMarks: [DetectedEncoding['encoding'], number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const SAMPLE_BYTES = 4096;
const MIXED_SAMPLE_BYTES = 1_000_000;
const REPLACEMENT = '\ufffd';

/** Latin text in UTF-16 has a zero in nearly every other byte, and always on the same side. */
function unmarkedUtf16(head: Uint8Array): DetectedEncoding['encoding'] | undefined {
  const sample = head.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(1, sample.length / 4)) return undefined;
  if (odd > 10 * even) return 'utf-16le';
  return even > 10 * odd ? 'utf-16be' : undefined;
}

/** Drops a UTF-8 character that the end of a sample may have cut short. */
function withoutLastCharacter(head: Uint8Array): Uint8Array {
  let start = head.length - 1;
  while (start > 0 && start > head.length - 4 && (head[start] & 0xc0) === 0x80) start--;
  return head[start] >= 0xc0 ? head.subarray(0, start) : head;
}

/** Legacy text hardly ever forms UTF-8 sequences by chance, so a file with few bad bytes among them is UTF-8. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const wide = new TextDecoder().decode(bytes.subarray(0, MIXED_SAMPLE_BYTES)).match(/\P{ASCII}/gu) ?? [];
  return wide.filter((character) => character === REPLACEMENT).length < wide.length / 3;
}

/** `head` is the start of a file, or with `whole`, all of it. */
export function detectEncoding(head: Uint8Array, whole = false): DetectedEncoding {
  const marked = byteOrderMarks.find(([, mark]) => mark.every((byte, index) => head[index] === byte));
  if (marked) return { encoding: marked[0], bomBytes: marked[1].length, guessed: false };
  const isUnicode = isUtf8(whole ? head : withoutLastCharacter(head)) || isMostlyUtf8(head);
  const encoding = unmarkedUtf16(head) ?? (isUnicode ? 'utf-8' : 'windows-1252');
  return { encoding, bomBytes: 0, guessed: encoding === 'windows-1252' };
}

function damagedTextNote(content: string, file?: string): Note {
  const line = content.slice(0, content.indexOf(REPLACEMENT)).split('\n').length;
  const message = text(
    `A character here is damaged and was read as ${REPLACEMENT}. Check the name that holds it.`,
    `Um caractere aqui está danificado e foi lido como ${REPLACEMENT}. Confira o nome que o contém.`,
  );
  return { level: 'warning', code: 'damaged-text', ...(file === undefined ? {} : { file }), line, message };
}

function guessedEncodingNote(file?: string): Note {
  const message = text(
    'The text is not Unicode and was read as Windows-1252 (Western European). If accented names look wrong, save the file as UTF-8.',
    'O texto não é Unicode e foi lido como Windows-1252 (Europa Ocidental). Se nomes acentuados saírem errados, salve o arquivo como UTF-8.',
  );
  return { level: 'assumption', code: 'guessed-encoding', ...(file === undefined ? {} : { file }), message };
}

/** Old programs end a file with Ctrl+Z, and some pad it with zeros. */
export function withoutPadding(content: string): string {
  let end = content.length;
  while (end > 0 && (content[end - 1] === '\0' || content[end - 1] === '\x1a')) end--;
  return content.slice(0, end);
}

/** Decodes a whole file, however it was saved. Bytes that are not text are an `InputError` naming `file`. */
export function decodeText(bytes: Uint8Array, file?: string): DecodedText {
  const { encoding, bomBytes, guessed } = detectEncoding(bytes, true);
  const body = Buffer.from(bytes.buffer, bytes.byteOffset + bomBytes, bytes.length - bomBytes);
  const content = withoutPadding(iconv.decode(body, encoding));
  if (content.includes('\0')) {
    const message = text(
      'this is not a text file, or it is damaged. Check that its extension matches its content.',
      'este não é um arquivo de texto, ou está danificado. Confira se a extensão corresponde ao conteúdo.',
    );
    throw new InputError({ code: 'not-text', file, message });
  }
  const lines = content.replace(/\r\r\n|\r\n?/g, '\n');
  if (guessed) return { text: lines, notes: [guessedEncodingNote(file)] };
  return { text: lines, notes: encoding === 'utf-8' && !isUtf8(body) ? [damagedTextNote(lines, file)] : [] };
}

export function readText(path: string): DecodedText {
  return decodeText(readFileSync(path), basename(path));
}
