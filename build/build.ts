// `node build/build.ts [PART...]` brings parts of dist/ up to date, and does nothing for those that are.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { InlineConfig } from 'vite';

const root = join(import.meta.dirname, '..');

interface Part {
  /** Folders that it is made from. */
  sources: string[];
  make(outDir: string): Promise<void>;
}

async function bundle(choose: (configs: typeof import('./vite.config.ts')) => InlineConfig[]): Promise<void> {
  const { build } = await import('vite');
  // A test runner sets this to "test", which would build Vue for development.
  process.env.NODE_ENV = 'production';
  for (const config of choose(await import('./vite.config.ts'))) await build(config);
}

const parts: Record<string, Part> = {
  renderer: {
    sources: ['core', 'renderer', 'docs'],
    make: (outDir) => bundle(({ rendererConfig }) => [rendererConfig(outDir)]),
  },
  page: {
    sources: ['core/api', 'core/language', 'electron'],
    make: (outDir) =>
      bundle(({ pageScriptConfig }) => [
        pageScriptConfig('preload', outDir),
        pageScriptConfig('browser-bridge', outDir),
      ]),
  },
  node: {
    sources: ['core', 'projects', 'electron', 'build'],
    async make(outDir) {
      await bundle(({ nodeConfig }) => [nodeConfig(outDir)]);
      // Users read and copy it, so it ships as it is written.
      const example = 'example-controller.mjs';
      fs.copyFileSync(join(root, 'electron', 'controller-link', example), join(outDir, example));
    },
  },
  types: {
    sources: ['core'],
    async make(outDir) {
      const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
      const command = [compiler, '-p', join(root, 'build', 'tsconfig.library.json'), '--outDir', outDir];
      execFileSync(process.execPath, command, { stdio: ['ignore', 2, 2] });
    },
  },
};

function fingerprint(folders: string[]): string {
  const files = folders
    .flatMap((folder) => fs.readdirSync(join(root, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const hash = createHash('sha256');
  for (const path of [
    ...files.sort(),
    join(root, 'package-lock.json'),
    join(root, 'build', 'vite.config.ts'),
  ])
    hash.update(path).update(fs.readFileSync(path));
  return hash.digest('hex');
}

/** A part is built aside and then moved in, so that a failed or a simultaneous build leaves no half of one. */
async function update(name: string, { sources, make }: Part): Promise<void> {
  const folder = join(root, 'dist', name);
  const wanted = fingerprint(sources);
  const stamp = join(folder, '.built-from');
  const isCurrent = (): boolean => fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === wanted;
  if (isCurrent()) return;
  console.error(`Building dist/${name}…`);
  const aside = join(root, 'dist', `.${name}-${process.pid}`);
  try {
    await make(aside);
    fs.writeFileSync(join(aside, '.built-from'), wanted);
    if (isCurrent()) return;
    fs.rmSync(folder, { recursive: true, force: true });
    fs.renameSync(aside, folder);
  } finally {
    fs.rmSync(aside, { recursive: true, force: true });
  }
}

const asked = process.argv.slice(2);
try {
  for (const name of asked.length > 0 ? asked : Object.keys(parts)) await update(name, parts[name]);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
