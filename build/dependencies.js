// Plain JavaScript that needs no package: it runs on the system's Node, before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/** An installed package has the bundle and not the source. */
export const isCheckout = existsSync(join(root, 'electron', 'cli'));

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

export function isInstalled() {
  const { dependencies, devDependencies } = readJson(join(root, 'package.json'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return names.every((name) => existsSync(join(root, 'node_modules', name, 'package.json')));
}

/** Installs a checkout's dependencies if any is missing. npm's output goes to standard error. */
export function ensureDependencies() {
  if (!isCheckout || isInstalled()) return;
  console.error('Installing dependencies (once)…');
  const options = { cwd: root, stdio: ['ignore', 2, 2], shell: true };
  if (spawnSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', options).status === 0) return;
  console.error('The dependencies could not be installed. This step needs the npm registry.');
  process.exit(1);
}

/** The Node that is running, if it is recent enough for SQLite's binding and for the source; or else ours. */
export function suitableNode() {
  if (Number(process.versions.node.split('.')[0]) >= 24) return process.execPath;
  const manifest = createRequire(import.meta.url).resolve('node/package.json');
  const ours = join(dirname(manifest), readJson(manifest).bin.node);
  if (existsSync(ours)) return ours;
  console.error(
    'Sintonia needs Node 24. Install it, or run "npm rebuild node" with install scripts allowed.',
  );
  process.exit(1);
}
