import type { FileKind } from '../../core/api/files.ts';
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
  writeWhole(dataPath, data);
  writeWhole(path, configuration);
}
