import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Language } from '../core/language/text.ts';

function packageAbove(folder: string): string {
  const found = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return found ? folder : packageAbove(dirname(folder));
}

/** A checkout, an installed package or the packed app's archive. */
export const root = packageAbove(import.meta.dirname);

export const version: string = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version;

/** An installed package and the packed app have the bundle and not the source. */
export const isCheckout = existsSync(join(root, 'electron', 'cli'));

/** A checkout runs its source unless its bundle is up to date. */
export const isFromSource = import.meta.filename.endsWith('.ts');

export const rendererFolder = join(root, 'dist', 'renderer');
export const pageScriptsFolder = join(root, 'dist', 'page');

export function threadScript(name: 'worker' | 'helper'): string {
  if (isFromSource) return join(root, 'electron', 'workers', `${name}.ts`);
  // The packed app keeps what its threads load as ordinary files, beside its archive.
  return join(root.replace(/\.asar$/, '.asar.unpacked'), 'dist', 'node', `${name}.js`);
}

export function languageOf(locale: string): Language {
  return locale.toLowerCase().startsWith('pt') ? 'pt' : 'en';
}
