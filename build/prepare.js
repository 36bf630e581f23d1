// npm runs this when it packs Sintonia or installs it from git, which need all of dist/. It also runs it on
// `npm install` and `npx sintonia` in a checkout, where only the command line is built ahead of its use.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { ensureDependencies, isInstalled, root, suitableNode } from './dependencies.js';
import { isCurrent } from './fingerprint.js';

const { npm_command: command, INIT_CWD: startedIn = root } = process.env;
const fromRoot = relative(root, realpathSync(startedIn));
const startedHere = !fromRoot.startsWith('..') && !isAbsolute(fromRoot);
const isPacking = command === 'pack' || command === 'publish' || (command !== 'exec' && !startedHere);

const build = (parts, stdio) =>
  spawnSync(suitableNode(), [join(root, 'build', 'build.ts'), ...parts], { stdio });

if (isPacking) {
  ensureDependencies();
  // Standard output is npm's, for the name of the archive.
  process.exitCode = build([], ['ignore', 2, 2]).status ?? 1;
} else if (isInstalled() && !isCurrent('node')) {
  // If this fails, as in a read-only checkout, the command line runs from its source.
  build(['node'], 'ignore');
}
