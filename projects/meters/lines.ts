import iconv from 'iconv-lite';
import { text } from '../../core/language/text.ts';
import { withoutPadding } from '../text/encoding.ts';
import { meterLimits } from './limits.ts';
import { CHUNK_BYTES, type OpenFile, type ReportProgress } from './open-file.ts';
import { refusal } from './refusals.ts';

/** Text that can be gone through more than once without being held whole. */
export interface LineSource {
  name: string;
  /** No fewer than there are lines, and not many more. */
  countLines(): number;
  lines(progress?: ReportProgress): Iterable<string>;
  /** What follows the last line ending, which is where a file that was cut short shows it. */
  unendedLine?(): string;
}

function occurrences(bytes: Buffer, byte: number): number {
  let count = 0;
  for (let at = bytes.indexOf(byte); at >= 0; at = bytes.indexOf(byte, at + 1)) count++;
  return count;
}

export function textLines(file: OpenFile, encoding: string): LineSource {
  const head = iconv.decode(file.read(0, CHUNK_BYTES), encoding);
  const ending = !head.includes('\n') && head.slice(0, -1).includes('\r') ? '\r' : '\n';
  return {
    name: file.name,
    countLines: () => {
      let count = 1;
      for (const chunk of file.chunks()) count += occurrences(chunk, ending.charCodeAt(0));
      return count;
    },
    unendedLine() {
      // Wide encodings must be entered on a whole character.
      const start = 4 * Math.floor(Math.max(0, file.size - CHUNK_BYTES) / 4);
      const tail = iconv.decode(file.read(start, file.size), encoding);
      return tail.includes(ending) ? withoutPadding(tail.slice(tail.lastIndexOf(ending) + 1)) : '';
    },
    *lines(progress) {
      const decoder = iconv.getDecoder(encoding);
      let rest = '';
      let count = 0;
      for (const chunk of file.chunks(progress)) {
        const lines = (rest + decoder.write(chunk)).split(ending);
        rest = lines.pop() ?? '';
        count += lines.length;
        yield* lines;
        if (rest.length <= meterLimits.lineCharacters) continue;
        const message = text(
          'The line does not end: this is not a meter file, or it is damaged.',
          'A linha não termina: este não é um arquivo de medição, ou está danificado.',
        );
        throw refusal(file.name, 'line-too-long', message, count + 1);
      }
      rest = withoutPadding(rest + (decoder.end() ?? ''));
      if (rest !== '') yield rest;
    },
  };
}
