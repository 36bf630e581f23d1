import { spawnSync } from 'node:child_process';
import { launcher } from './host-process.ts';

/** Runs `sintonia` as a user would, in English, and waits for it. */
export function sintonia(parameters: string[], env: NodeJS.ProcessEnv = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [launcher, ...parameters], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C', ...env },
    maxBuffer: 2 ** 30,
    timeout: 110_000,
  });
  return { status, stdout, stderr };
}
