// `npm run check:packages [app] [pack] [git]` checks what users install, from this checkout's last commit.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../electron/installation.ts';
import { checkInstalled } from './installed-package.ts';
import { checkPackedApp } from './packed-app.ts';
import { run } from './run.ts';

const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'sintonia-packages-')));
const clone = join(folder, 'clone');

const checks = {
  app: () => checkPackedApp(root, join(folder, 'app')),
  pack() {
    run('git', ['clone', '--quiet', root, clone]);
    const archive = run('npm', ['pack', '--silent', '--pack-destination', folder], clone).trim();
    return checkInstalled(join(folder, archive), join(folder, 'from-pack'));
  },
  git: () => checkInstalled(`git+file://${root}`, join(folder, 'from-git')),
};

try {
  const asked = process.argv.slice(2);
  for (const name of asked.length > 0 ? asked : Object.keys(checks)) {
    console.log(name);
    await checks[name]();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
