import { truncateSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { WorkerPool } from '../../../electron/workers/pool.ts';
import active from '../../../projects/examples/cases/active-18.json' with { type: 'json' };
import compensation from '../../../projects/examples/cases/compensation-69-low.json' with { type: 'json' };
import control from '../../../projects/examples/cases/control-18.json' with { type: 'json' };
import { fileLimits } from '../../../projects/files/file-limits.ts';
import { scratch } from '../../scratch.ts';
import { longerPlant, smallPlant } from '../../small-plant.ts';

const pool = new WorkerPool({ threads: 1, memoryMb: 128 });
afterAll(() => pool.close());

const many = (count, fields = {}) =>
  Array.from({ length: count }, (_, index) => ({ id: `${index}`, ...fields }));

function withStudy(source, kind, changes = {}) {
  const settings = source.studies.find((study) => study.kind === kind);
  return JSON.stringify({ ...source, studies: [{ ...settings, ...changes, id: 'it' }] });
}

const plantWith = (changes) => withStudy({ ...smallPlant, ...changes }, 'harmonics');

async function expectRefusal(file, words) {
  const running = pool.run('command/run', {
    file,
    study: 'it',
    json: true,
    style: { language: 'en', width: 80 },
  });
  await expect(running).rejects.toMatchObject({ kind: 'input', message: expect.stringMatching(words) });
}

test.each([
  ['nesting', /nested more than 32/, () => `{"buses":${'['.repeat(1_000_000)}`],
  ['list length', /300,000/, () => `{"buses":[${'{},'.repeat(5_000_000)}{}]}`],
  ['buses', /100,000/, () => plantWith({ buses: many(100_001, { kv: 1 }) })],
  ['scenarios', /1,000/, () => plantWith({ scenarios: many(1001) })],
  [
    'order',
    /200/,
    () =>
      plantWith({ injections: many(1, { bus: 'plant', harmonics: [{ order: 1e9, amps: 1, degrees: 0 }] }) }),
  ],
  ['result size', /5,000,000/, () => plantWith({ ...longerPlant(3000), scenarios: many(1000) })],
  ['scan points', /20,?000 points/, () => withStudy(smallPlant, 'scan', { step: 1e-7 })],
  [
    'passive search',
    /1,000,000/,
    () => withStudy(compensation, 'compensation', { population: 1000, generations: 10_000 }),
  ],
  ['active search', /12/, () => withStudy(active, 'active-placement', { maxDevices: 1000 })],
  ['simulation length', /600/, () => withStudy(control, 'control', { endSeconds: 1e6 })],
])('past the limit on %s, a case is refused within 128 MB', async (_, words, content) => {
  const file = scratch()('case.json');
  writeFileSync(file, content());
  await expectRefusal(file, words);
});

test.each(['json', 'm', 'dss', 'xlsx', 'csv'])(
  'an oversized .%s file is refused unread',
  async (extension) => {
    const file = scratch()(`network.${extension}`);
    writeFileSync(file, '');
    truncateSync(file, fileLimits.networkBytes + 1);
    await expectRefusal(file, /limit of 100 MB/);
  },
);
