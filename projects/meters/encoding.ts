import iconv from 'iconv-lite';
import type { Note } from '../../core/language/faults.ts';
import { text } from '../../core/language/text.ts';
import { assumption } from '../../core/measurements/recording.ts';
import { detectEncoding } from '../text/encoding.ts';
import type { OpenFile } from './open-file.ts';
import { quoted, refusal } from './refusals.ts';

const HEAD_BYTES = 2 ** 18;

/** Slovak, Czech and Polish words for voltage and current, as Windows-1250 writes them. */
const CENTRAL_EUROPEAN = /nap\xe4t|nap\xect|napi\xeaci|pr\xfad|pr\xb9d/i;

/** The encoding that the user gave, or else the one that the file's first bytes suggest. */
export function chooseEncoding(file: OpenFile, given: string | undefined, notes: Note[]): string {
  if (given !== undefined) {
    const name = quoted(given);
    if (iconv.encodingExists(given)) return given;
    throw refusal(
      file.name,
      'unknown-encoding',
      text(`${name} is not a known encoding.`, `${name} não é uma codificação conhecida.`),
    );
  }
  const head = file.read(0, HEAD_BYTES);
  const { encoding, guessed } = detectEncoding(head, file.size <= HEAD_BYTES);
  if (!guessed) return encoding;
  const page = CENTRAL_EUROPEAN.test(head.toString('latin1')) ? 'windows-1250' : encoding;
  const message = text(
    `The text is not Unicode and was read as ${page}. If names look wrong, give the encoding (--encoding).`,
    `O texto não é Unicode e foi lido como ${page}. Se os nomes saírem errados, informe a codificação (--encoding).`,
  );
  notes.push(assumption('guessed-encoding', message));
  return page;
}
