import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { DSS_LIMITS } from './limits.ts';

const stemOf = (path: string): string =>
  basename(path.replaceAll('\\', '/'))
    .toLowerCase()
    .replace(/\.dss$/, '');

/** The text as single bytes, which is enough to find commands in any encoding that scripts come in. */
function commandsIn(path: string): string {
  return statSync(path).size > DSS_LIMITS.megabytes * 2 ** 20
    ? ''
    : readFileSync(path, 'latin1').replaceAll('\0', '');
}

/** Of the scripts of a folder, those that define a circuit; or if several do, those named like a main script. */
export function mainScripts(paths: string[]): string[] {
  const defining = paths.filter((path) =>
    /^[^\w\n!/]*new[ \t]+(object[ \t]*=[ \t]*)?["']?circuit\./im.test(commandsIn(path)),
  );
  const named = defining.filter((path) => /^(master|main|mestre|principal)$/.test(stemOf(path)));
  return named.length > 0 ? named : defining.length > 0 ? defining : paths;
}
