import { extname, parse } from 'node:path';
import type { FileKind } from '../../core/api/files.ts';
import { text } from '../../core/language/text.ts';

export const meterFileKind: FileKind = {
  label: text('Meter files', 'Arquivos de medição'),
  extensions: ['csv', 'txt', 'tsv', 'xlsx', 'cfg', 'dat', 'cff', 'pqd', 'pqdif'],
};

/** The files of a COMTRADE record that go with its .cfg. */
export const COMPANIONS = ['.dat', '.hdr', '.inf'];

export const extensionOf = (path: string): string => extname(path).toLowerCase();
const stemOf = (path: string): string => parse(path).name.toLowerCase();

/** Of some chosen files, those to read. A .cfg takes the .dat of its name, or the only one if it is itself alone. */
export function pairMeterFiles(paths: string[]): { path: string; dataPath?: string }[] {
  const [configurations, data] = ['.cfg', '.dat'].map((extension) =>
    paths.filter((path) => extensionOf(path) === extension),
  );
  const lone = configurations.length === 1 && data.length === 1 ? data[0] : undefined;
  const isCompanion = (path: string): boolean =>
    COMPANIONS.includes(extensionOf(path)) &&
    (path === lone || configurations.some((configuration) => stemOf(configuration) === stemOf(path)));
  return paths
    .filter((path) => !isCompanion(path))
    .map((path) =>
      configurations.includes(path)
        ? { path, dataPath: lone ?? data.find((other) => stemOf(other) === stemOf(path)) }
        : { path },
    );
}
