import { basename, extname } from 'node:path';
import type { FileKind } from '../../core/api/files.ts';
import { InputError } from '../../core/language/faults.ts';
import { en, listOf, pt, text } from '../../core/language/text.ts';
import type { Format } from './format.ts';
import { formats } from './formats.ts';

export const projectKind: FileKind = {
  label: text('Sintonia project', 'Projeto do Sintonia'),
  extensions: ['sintonia'],
};

export const reportKind: FileKind = { label: text('PDF report', 'Relatório em PDF'), extensions: ['pdf'] };

export const importFormats = formats.filter(
  (format): format is Format & Required<Pick<Format, 'reader'>> => 'reader' in format,
);
export const exportFormats = formats.filter(
  (format): format is Format & Required<Pick<Format, 'writer'>> => 'writer' in format,
);

export function isOfKind(path: string, { extensions }: Pick<FileKind, 'extensions'>): boolean {
  return extensions.includes(extname(path).slice(1).toLowerCase());
}

function extensionsOf(kinds: FileKind[]) {
  return listOf(
    kinds.flatMap(({ extensions }) => extensions.map((extension) => `.${extension}`)),
    20,
  );
}

export function exportFormatOf(path: string): (typeof exportFormats)[number] {
  const format = exportFormats.find((candidate) => isOfKind(path, candidate));
  if (format) return format;
  const known = extensionsOf(exportFormats);
  const message = text(
    en`The extension names no format that Sintonia writes. It writes ${known}.`,
    pt`A extensão não indica um formato que o Sintonia grave. Ele grava ${known}.`,
  );
  throw new InputError({ code: 'unknown-format', file: path, message });
}

function severalNetworks(paths: string[]): InputError {
  const names = listOf(paths.map((path) => basename(path)));
  const message = text(
    en`More than one of these files could be the network: ${names}. Open the one that you want.`,
    pt`Mais de um destes arquivos pode ser a rede: ${names}. Abra o que você quer.`,
  );
  return new InputError({ code: 'several-networks', message });
}

/** The file to start reading from, among those chosen together, and its format. */
export function mainFileOf(paths: string[]): { path: string; format: (typeof importFormats)[number] } {
  for (const format of importFormats) {
    const ofFormat = paths.filter((path) => isOfKind(path, format));
    const mains = ofFormat.length > 1 && format.mainOf ? format.mainOf(ofFormat) : ofFormat;
    if (mains.length === 1) return { path: mains[0], format };
    if (ofFormat.length > 0) throw severalNetworks(mains.length > 0 ? mains : ofFormat);
  }
  const known = extensionsOf([projectKind, ...importFormats]);
  const message = text(
    en`The extension names no format that Sintonia opens as a network. It opens ${known}.`,
    pt`A extensão não indica um formato que o Sintonia abra como rede. Ele abre ${known}.`,
  );
  throw new InputError({ code: 'unknown-format', file: paths[0], message });
}
