// `node build/build.ts [PART...]` brings parts of dist/ up to date, and does nothing for those that are.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { InlineConfig } from 'vite';
import { fingerprint, isCurrent, STAMP } from './fingerprint.js';

const root = join(import.meta.dirname, '..');

async function bundle(choose: (configs: typeof import('./vite.config.ts')) => InlineConfig[]): Promise<void> {
  const { build } = await import('vite');
  // A test runner sets this to "test", which would build Vue for development.
  process.env.NODE_ENV = 'production';
  for (const config of choose(await import('./vite.config.ts'))) await build(config);
}

const makers: Record<string, (outDir: string) => Promise<void>> = {
  renderer: (outDir) => bundle(({ rendererConfig }) => [rendererConfig(outDir)]),
  page: (outDir) =>
    bundle(({ pageScriptConfig }) => [
      pageScriptConfig('preload', outDir),
      pageScriptConfig('browser-bridge', outDir),
    ]),
  async node(outDir) {
    await bundle(({ nodeConfig }) => [nodeConfig(outDir)]);
    // Users read and copy it, so it ships as it is written.
    const example = 'example-controller.mjs';
    fs.copyFileSync(join(root, 'electron', 'controller-link', example), join(outDir, example));
  },
  async types(outDir) {
    const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    const command = [compiler, '-p', join(root, 'build', 'tsconfig.library.json'), '--outDir', outDir];
    execFileSync(process.execPath, command, { stdio: ['ignore', 2, 2] });
  },
};

/** A part is built aside and then moved in, so that a failed or a simultaneous build leaves no half of one. */
async function update(name: string): Promise<void> {
  if (isCurrent(name)) return;
  const folder = join(root, 'dist', name);
  const builtFrom = fingerprint(name);
  console.error(`Building dist/${name}…`);
  const aside = join(root, 'dist', `.${name}-${process.pid}`);
  try {
    await makers[name](aside);
    fs.writeFileSync(join(aside, STAMP), builtFrom);
    if (isCurrent(name)) return;
    fs.rmSync(folder, { recursive: true, force: true });
    fs.renameSync(aside, folder);
  } finally {
    fs.rmSync(aside, { recursive: true, force: true });
  }
}

const asked = process.argv.slice(2);
try {
  for (const name of asked.length > 0 ? asked : Object.keys(makers)) await update(name);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
