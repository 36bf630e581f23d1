import { inflateSync } from 'node:zlib';
import { en, pt, text, type Text } from '../../../core/language/text.ts';
import { megabyte } from '../../files/file-limits.ts';
import { meterLimits } from '../limits.ts';
import type { OpenFile, ReportProgress } from '../open-file.ts';
import { refusal } from '../refusals.ts';
import { Body, Collection, guidAt } from './elements.ts';
import { RECORD_SIGNATURE, recordKinds, tags } from './tags.ts';

const HEADER_BYTES = 64;
const compression = { none: 0, byRecord: 2, zlib: 1 };
const CUT_SHORT = text(
  'the file ends before the record does, so it is cut short',
  'o arquivo termina antes do registro, portanto está truncado',
);

type Fail = (cause: Text) => never;

export function isPqdif(file: OpenFile): boolean {
  return file.size >= 16 && guidAt(file.read(0, 16), 0) === RECORD_SIGNATURE;
}

function readHeader(file: OpenFile, position: number, fail: Fail) {
  const header = file.read(position, HEADER_BYTES);
  if (header.length < HEADER_BYTES) fail(CUT_SHORT);
  if (guidAt(header, 0) !== RECORD_SIGNATURE)
    fail(text('it lacks the PQDIF signature', 'falta a assinatura PQDIF'));
  const [headerBytes, bodyBytes, next] = [32, 36, 40].map((at) => header.readUInt32LE(at));
  if (headerBytes < HEADER_BYTES) fail(text('its header is damaged', 'seu cabeçalho está danificado'));
  if (position + headerBytes + bodyBytes > file.size) fail(CUT_SHORT);
  return { kind: guidAt(header, 16), start: position + headerBytes, bodyBytes, next };
}

function overLimit(): Text {
  const limit = meterLimits.pqdifRecordBytes / megabyte;
  return text(
    en`it inflates past the limit of ${limit} MB a record, or ${meterLimits.pqdifInflation} times the file`,
    pt`ele se expande além do limite de ${limit} MB por registro, ou de ${meterLimits.pqdifInflation} vezes o arquivo`,
  );
}

function inflate(bytes: Buffer, maxOutputLength: number, fail: Fail): Buffer {
  try {
    return inflateSync(bytes, { maxOutputLength: Math.max(1, maxOutputLength) });
  } catch (error) {
    const endless = error instanceof RangeError;
    return fail(
      endless
        ? overLimit()
        : text('its compressed data are damaged', 'seus dados comprimidos estão danificados'),
    );
  }
}

function isCompressed(container: Collection, fail: Fail): boolean {
  const style = container.number(tags.compressionStyle) ?? compression.none;
  const algorithm = container.number(tags.compressionAlgorithm) ?? compression.none;
  if (style === compression.none || algorithm === compression.none) return false;
  if (style === compression.byRecord && algorithm === compression.zlib) return true;
  return fail(
    text(
      'it asks for a withdrawn kind of compression; only zlib by record is read',
      'ele pede um tipo de compressão obsoleto; só se lê zlib por registro',
    ),
  );
}

/** The records of a file, one in memory at a time. */
export function* readRecords(
  file: OpenFile,
  progress: ReportProgress,
): Generator<{ kind: string; content: Collection; fail: Fail }> {
  const visited = new Set<number>();
  let compressed = false;
  let allowance = meterLimits.pqdifRecordBytes + meterLimits.pqdifInflation * file.size;
  // Some writers link the last record to the end of the file instead of to zero.
  for (let position = 0; visited.size === 0 || (position !== 0 && position !== file.size);) {
    const number = visited.size + 1;
    const fail: Fail = (cause) => {
      throw refusal(
        file.name,
        'bad-pqdif',
        text(
          en`PQDIF record ${number} cannot be read: ${cause}.`,
          pt`O registro PQDIF ${number} não pode ser lido: ${cause}.`,
        ),
      );
    };
    if (visited.has(position))
      fail(text('the records link back in a loop', 'os registros se encadeiam em um laço'));
    visited.add(position);
    const { kind, start, bodyBytes, next } = readHeader(file, position, fail);
    if (number === 1 && kind !== recordKinds.container)
      fail(text('it is not a container', 'ele não é um contêiner'));
    if (bodyBytes > 0 && Object.values(recordKinds).includes(kind)) {
      const most = Math.min(allowance, meterLimits.pqdifRecordBytes);
      if (bodyBytes > most) fail(overLimit());
      const stored = file.read(start, bodyBytes);
      const bytes = compressed ? inflate(stored, most, fail) : stored;
      allowance -= bytes.length;
      const content: Collection = new Collection(new Body(bytes, fail));
      if (number === 1) compressed = isCompressed(content, fail);
      yield { kind, content, fail };
    }
    progress((start + bodyBytes) / file.size);
    position = next;
  }
}
