import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { Project } from '../../../projects/store/project.ts';
import { sintonia } from '../../command.ts';
import { launcher } from '../../host-process.ts';
import { pdfText } from '../../pdf-text.ts';
import { scratch } from '../../scratch.ts';
import { longerPlant, smallPlant } from '../../small-plant.ts';

function caseFile(changes = {}) {
  const path = scratch();
  writeFileSync(path('plant.json'), JSON.stringify({ ...smallPlant, ...changes }, null, 2));
  return { path, file: path('plant.json') };
}

const withDrive = (changes) => ({ loads: [{ ...smallPlant.loads[0], ...changes }] });
const busesOf = ({ stdout }) => JSON.parse(stdout).scenarios[0].buses;

function expectRefusal({ status, stdout, stderr }, code, words) {
  expect({ status, stdout }).toEqual({ status: code, stdout: '' });
  expect(stderr).toMatch(words);
  expect(stderr).not.toMatch(/^\s+at /m);
}

describe('run', () => {
  test('prints the verdict, and exits with 3 only under --check', () => {
    const { file } = caseFile();
    expect(sintonia(['run', file])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/✗ Does not comply/),
    });
    const checked = sintonia(['run', file, '--check', '--language', 'pt']);
    expect(checked).toMatchObject({ status: 3, stdout: expect.stringMatching(/Hipóteses[\s\S]*/) });
    expect(checked.stdout).toMatch(/\d,\d\d %/);
  });

  test('with --json prints only JSON, whose words are plain strings', () => {
    const { status, stdout } = sintonia([
      'run',
      caseFile(withDrive({ kw: 100, kvar: 30 })).file,
      '--json',
      '--check',
    ]);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ kind: 'harmonics', compliant: true });
    expect(JSON.parse(stdout).notes[0].message).toBeTypeOf('string');
  });

  test('a large result survives a slow pipe, and a reader that stops early', async () => {
    const { file } = caseFile(longerPlant(600));
    const [slow, early] = [0, 1].map(() => spawn(process.execPath, [launcher, 'run', file, '--json']));
    early.stdout.once('data', () => early.stdout.destroy());
    const ending = Promise.all([once(early, 'close'), text(early.stderr)]);
    await once(slow.stdout, 'readable');
    await sleep(300);
    const stdout = await text(slow.stdout);
    expect(stdout.length).toBeGreaterThan(300_000);
    expect(busesOf({ stdout })).toHaveLength(602);
    const [[status], stderr] = await ending;
    expect([status, /EPIPE|error/.test(stderr)]).toEqual([0, false]);
  });

  test('lists every fault with its line, and lets no name reach the terminal as a command', () => {
    const refusal = sintonia([
      'run',
      caseFile(withDrive({ id: '\x1b[2Jdrive', bus: 'plnt', kw: '2 MW' })).file,
    ]);
    expectRefusal(refusal, 2, /plant\.json, line \d+, loads ".*drive", field bus: .*"plant"/);
    expect(refusal.stderr).toMatch(/field kw: expected a number/);
    expect(refusal.stderr).not.toContain('\x1b');
  });

  test('exits with 1 when the load flow has no solution', () => {
    expectRefusal(sintonia(['run', caseFile(withDrive({ kw: 900_000 })).file]), 1, /load flow/i);
  });
});

test('a wrong command line exits with 2 and says why', () => {
  const { path, file } = caseFile();
  expectRefusal(sintonia(['rnu', file]), 2, /Did you mean "run"/);
  expectRefusal(sintonia(['run', '--language', 'pt']), 2, /falta o argumento/);
  expectRefusal(sintonia(['run', file, '--jsn']), 2, /--json/);
  expectRefusal(sintonia(['run', path('absent.json')]), 2, /absent\.json: There is no such file/);
  expectRefusal(sintonia(['run', file, '--study', 'scam']), 2, /"scan"/);
  expectRefusal(sintonia(['report', file, '-o', file]), 2, /must end in \.pdf/);
  expectRefusal(sintonia(['export', file, '-o', file]), 2, /would replace the input/);
  expect(readdirSync(path())).toEqual(['plant.json']);
});

test('a case gives identical results after a trip through a project, JSON and Excel', () => {
  const { path, file } = caseFile();
  const trip = [file, path('a.sintonia'), path('b.xlsx'), path('c.json')];
  for (const [index, output] of trip.slice(1).entries())
    expect(sintonia([index === 0 ? 'import' : 'export', trip[index], '-o', output])).toMatchObject({
      status: 0,
      stdout: '',
    });
  const [first, ...others] = trip.map(
    (each) => JSON.parse(sintonia(['run', each, '--json']).stdout).scenarios,
  );
  for (const other of others) expect(other).toEqual(first);
});

test("a project's variants are run and reported while the workbench has it open, and it is not changed", async () => {
  const { path, file } = caseFile();
  const project = Project.fromCase(path('job.sintonia'), smallPlant);
  project.addVariant({ name: 'Half load', draft: { ...smallPlant, ...withDrive({ kw: 1000, kvar: 350 }) } });
  const before = readFileSync(path('job.sintonia'));

  const thd = busesOf(sintonia(['run', path('job.sintonia'), '--variant', 'half load', '--json']))[1]
    .thdPercent;
  const report = sintonia([
    'report',
    path('job.sintonia'),
    '-o',
    path('job.pdf'),
    '--variant',
    'Base',
    'Half load',
  ]);
  expect(report.status).toBe(0);
  const printed = await pdfText(readFileSync(path('job.pdf')));
  expect(printed).toContain('Half load');
  expect(printed).toContain(thd.toFixed(2));
  expectRefusal(sintonia(['run', path('job.sintonia'), '--variant', 'Third']), 2, /"Base" and "Half load"/);
  expectRefusal(sintonia(['import', file, '-o', path('job.sintonia')]), 2, /already open/);
  expect(readFileSync(path('job.sintonia')).equals(before)).toBe(true);

  project.close();
  expect(sintonia(['import', file, '-o', path('job.sintonia')]).status).toBe(0);
  expect(existsSync(path('job.previous.sintonia'))).toBe(true);
});

test('a study that is within the limits but outgrows its memory says so, and exits with 1', () => {
  const scenarios = Array.from({ length: 400 }, (_, index) => ({ id: `${index}` }));
  const { file } = caseFile({ ...longerPlant(1000), scenarios });
  expectRefusal(sintonia(['run', file], { SINTONIA_MEMORY_MB: '32' }), 1, /ran out of memory/);
});
