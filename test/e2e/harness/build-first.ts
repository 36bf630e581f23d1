import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../../../electron/installation.ts';
import { availableHosts } from './hosts.ts';

export default function buildFirst(): void {
  const parts = ['renderer', 'page', ...(availableHosts().includes('electron') ? ['node'] : [])];
  execFileSync(process.execPath, [join(root, 'build', 'build.ts'), ...parts], { stdio: 'inherit' });
}
