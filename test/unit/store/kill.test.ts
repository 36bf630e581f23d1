import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Project } from '../../../projects/store/project.ts';
import { scratch } from '../../scratch.ts';

const script = join(import.meta.dirname, 'editing-process.ts');

/** Gives the lines that the process confirmed before it died. */
async function killAfter(delayMs, parameters, cache) {
  const env = { ...process.env, NODE_COMPILE_CACHE: cache };
  const child = spawn(process.execPath, [script, ...parameters], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  await Promise.race([once(child.stdout, 'data'), closed]);
  await sleep(delayMs);
  expect(child.exitCode).toBeNull();
  child.kill('SIGKILL');
  await closed;
  return output.trim().split('\n');
}

function editsIn(path) {
  const project = Project.open(path, 'edit');
  const [{ draft }] = project.variants;
  project.file.close();
  // Both patches of an edit are there, or neither.
  expect(draft.edits).toEqual(Array.from({ length: draft.count }, (_, index) => index));
  return draft.count;
}

test(
  '50 kills during edits and saves lose no confirmed edit, and every file still opens',
  { timeout: 300_000 },
  async () => {
    const path = scratch();
    const buses = Array.from({ length: 5000 }, (_, index) => ({ id: `bus-${index}`, kv: Math.sqrt(index) }));
    let [current, other] = [path('one.sintonia'), path('two.sintonia')];
    Project.fromCase(current, { name: 'Kills', buses, edits: [], count: 0 }).close();
    const caught = { inTransaction: 0, inSave: 0 };

    for (const [round, delayMs] of fc.sample(fc.noBias(fc.nat(80)), { seed: 3, numRuns: 50 }).entries()) {
      const lines = await killAfter(delayMs, [current, other, round % 2 ? 'save' : 'edit'], path('cache'));
      const last = (word) => lines.findLast((line) => line.startsWith(word))?.slice(word.length + 1);
      if (last('saved') === other) [current, other] = [other, current];
      if (lines.at(-1).startsWith('saving')) caught.inSave++;
      if (readdirSync(path()).some((name) => name.endsWith('.sintonia-journal'))) caught.inTransaction++;

      expect(editsIn(current) - Number(last('edited'))).toBeOneOf([0, 1]);
      if (existsSync(other)) expect(editsIn(other)).toBeGreaterThan(0);
    }
    for (const file of [current, other]) Project.open(file, 'edit').close();
    expect(readdirSync(path()).sort()).toEqual(['cache', 'one.sintonia', 'two.sintonia']);
    // The kills must really have landed in the middle of things.
    expect(caught.inSave).toBeGreaterThan(2);
    expect(caught.inTransaction).toBeGreaterThan(2);
    console.log('Kills that landed', caught);
  },
);
