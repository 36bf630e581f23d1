// npm runs this when it packs Sintonia or installs it from git, which need dist/ built. It also runs it on
// `npm install` and `npx sintonia` in a checkout, which do not: there each part is built when first needed.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { ensureDependencies, root, suitableNode } from './dependencies.js';

const { npm_command: command, INIT_CWD: startedIn = root } = process.env;
const fromRoot = relative(root, realpathSync(startedIn));
const startedHere = !fromRoot.startsWith('..') && !isAbsolute(fromRoot);
const isPacking = command === 'pack' || command === 'publish' || (command !== 'exec' && !startedHere);

if (isPacking) {
  ensureDependencies();
  // Standard output is npm's, for the name of the archive.
  const { status } = spawnSync(suitableNode(), [join(root, 'build', 'build.ts')], {
    stdio: ['ignore', 2, 2],
  });
  process.exitCode = status ?? 1;
}
