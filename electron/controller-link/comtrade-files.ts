import { existsSync } from 'node:fs';
import type { FileKind } from '../../core/api/files.ts';
import { InputError } from '../../core/language/faults.ts';
import { text } from '../../core/language/text.ts';
import { writeComtrade, type ComtradeRecord } from '../../core/studies/control/recording/comtrade.ts';
import { checkDestination, writeWhole } from '../../projects/files/replace-file.ts';

export const comtradeKind: FileKind = {
  label: text('COMTRADE record', 'Registro COMTRADE'),
  extensions: ['cfg'],
};

/** Writes `path`, which ends in .cfg, and the .dat of the same name. */
export function saveComtrade(path: string, record: ComtradeRecord): void {
  const stem = path.replace(/\.cfg$/i, '');
  const dataPath = stem + (path.endsWith('.CFG') ? '.DAT' : '.dat');
  const { configuration, data } = writeComtrade(record);
  checkDestination(path);
  // Choosing an existing .cfg replaces its pair. A .dat on its own is something else, which the user never saw.
  if (existsSync(dataPath) && !existsSync(path)) {
    const message = text(
      'The record would replace this file, which is not part of a COMTRADE pair. Choose another name.',
      'O registro substituiria este arquivo, que não faz parte de um par COMTRADE. Escolha outro nome.',
    );
    throw new InputError({ code: 'would-replace', file: dataPath, message });
  }
  writeWhole(dataPath, data);
  writeWhole(path, configuration);
}
