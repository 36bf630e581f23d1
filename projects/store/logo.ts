import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import type { FileKind } from '../../core/api/files.ts';
import { InputError } from '../../core/language/faults.ts';
import { text } from '../../core/language/text.ts';
import { checkFile, fileLimits, megabyte } from '../files/file-limits.ts';

export const logoKind: FileKind = { label: text('Images', 'Imagens'), extensions: ['png', 'jpg', 'jpeg'] };

const pngSignature = Buffer.from('89504e470d0a1a0a', 'hex');
const mostPixelBytes = 200 * megabyte;

/** The pixels are inflated here, so that a damaged image is refused now and does not stop a report later. */
function isWholePng(bytes: Buffer): boolean {
  if (!bytes.subarray(0, pngSignature.length).equals(pngSignature)) return false;
  const pixels: Buffer[] = [];
  try {
    // A chunk is its length, its type, its data and a checksum.
    for (let at = pngSignature.length; ; at += bytes.readUInt32BE(at) + 12) {
      const type = bytes.toString('latin1', at + 4, at + 8);
      if (type === 'IEND') break;
      if (type === 'IDAT') pixels.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
    }
    return inflateSync(Buffer.concat(pixels), { maxOutputLength: mostPixelBytes }).length > 0;
  } catch {
    return false;
  }
}

function isWholeJpeg(bytes: Buffer): boolean {
  return bytes.indexOf('ffd8ff', 0, 'hex') === 0 && bytes.includes('ffd9', 0, 'hex');
}

/** The image as a `data:` address. */
export function readLogo(path: string): string {
  checkFile(path, fileLimits.logoBytes);
  const bytes = readFileSync(path);
  const type = isWholePng(bytes) ? 'png' : isWholeJpeg(bytes) ? 'jpeg' : undefined;
  if (type) return `data:image/${type};base64,${bytes.toString('base64')}`;
  const message = text(
    'The logo must be an undamaged PNG or JPEG image.',
    'O logotipo deve ser uma imagem PNG ou JPEG íntegra.',
  );
  throw new InputError({ code: 'not-an-image', file: path, message });
}
