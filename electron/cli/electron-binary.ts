import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const mostFetchMs = 300_000;

function packageFolder(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Electron's executable, if it is already on this computer. Nothing is fetched. */
export function electronBinary(folder = packageFolder()): string | undefined {
  if (!folder || !existsSync(join(folder, 'path.txt'))) return undefined;
  const path = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
  return existsSync(path) ? path : undefined;
}

/** Electron's package fetches its executable on first use. Gives nothing if that fails. */
export async function fetchElectronBinary(folder = packageFolder()): Promise<string | undefined> {
  if (!folder) return undefined;
  await promisify(execFile)(process.execPath, [join(folder, 'install.js')], { timeout: mostFetchMs }).catch(
    () => {},
  );
  return electronBinary(folder);
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
