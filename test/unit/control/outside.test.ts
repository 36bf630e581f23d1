import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { checkCase, parseCase } from '../../../core/case/parse.ts';
import { analyseCapture } from '../../../core/measurements/waveform/phasors.ts';
import { OutsideSimulation } from '../../../core/studies/control/outside/outside-simulation.ts';
import { saveComtrade } from '../../../electron/controller-link/comtrade-files.ts';
import { exampleControllerPath } from '../../../electron/controller-link/example.ts';
import { runLink } from '../../../electron/controller-link/link-job.ts';
import { readMeterFile } from '../../../projects/meters/meter-file.ts';
import { sintonia } from '../../command.ts';
import { faultCode } from '../../fault-code.ts';
import { scratch } from '../../scratch.ts';
import { busOf, coarse, feeder, feederFilters, limits, plant, simulate } from './networks.ts';

const filter = { bus: 'plant', maxAmps: 30 };
const withStudy = (draft, settings) => ({
  ...draft,
  studies: [{ id: 'loop', kind: 'control', limits, filters: [filter], ...coarse, ...settings }],
});

async function link(draft, controller, options = {}, progress = () => {}) {
  return (await runLink({ draft, studyId: 'loop', controller, ...options }, { progress })).result;
}

const GREETING = JSON.stringify({ protocol: 'sintonia-controller/1', output: 'currents' });

/** A controller that greets, and then runs `onSample` with `n` and `answer` in scope. */
const program = (onSample) => ({
  command: [
    process.execPath,
    '-e',
    `console.log(${JSON.stringify(GREETING)});
     const answer = (n) => console.log(JSON.stringify({ n, filters: [[0, 0, 0]] }));
     require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
       const { n } = JSON.parse(line);
       if (n) { ${onSample} }
     });`,
  ],
});

function expectBuiltInResult({ scenarios: [scenario], outside }) {
  outside.builtIn.filters.forEach(({ bus, amps, thdPercent }, f) => {
    expect(amps).toBeGreaterThan(3);
    expect(scenario.filters[f].amps / amps).toBeCloseTo(1, 2);
    expect(busOf(scenario, bus).thdPercent / thdPercent).toBeCloseTo(1, 2);
  });
}

describe("the example controller gives the built-in one's result", () => {
  test('as a program on standard streams, with two filters under the supervisor', async () => {
    const draft = withStudy(feeder, { filters: feederFilters(), supervisor: true, endSeconds: 0.5 });
    const result = await link(draft, { command: [process.execPath, exampleControllerPath] });
    expectBuiltInResult(result);
    expect(result.outside).toMatchObject({
      controller: 'Example controller',
      samples: 5000,
      overruns: 0,
      paced: false,
    });
    expect(result.outside.builtIn.filters[0].amps).toBe(simulate(feeder, draft.studies[0]).filters[0].amps);
  });

  test('over loopback, past a stray connection, with its THD loop and a triplen at work', async () => {
    const injections = [
      { id: 'drive', bus: 'plant', harmonics: [3, 5, 7].map((order) => ({ order, amps: 12 })) },
    ];
    const draft = withStudy(plant({ injections }), {
      limits: { thdPercent: 3, ihdPercent: 6 },
      sampleHz: 5000,
      endSeconds: 0.6,
    });
    let started = false;
    const result = await link(draft, { port: 0 }, {}, ({ port }) => {
      if (port === undefined || started) return;
      started = true;
      const stray = connect(port, '127.0.0.1').on('error', () => {});
      stray.resume().write('GET / HTTP/1.1\r\n\r\n');
      stray.on('close', () => {
        const child = spawn(process.execPath, [exampleControllerPath, '--port', String(port)]);
        onTestFinished(() => void child.kill());
      });
    });
    expectBuiltInResult(result);
  });
});

test('samples are whole counts within the resolution, and gate duties drive the bridge', () => {
  const source = parseCase(
    withStudy(plant({ injections: [] }), {
      stepSeconds: 2e-5,
      filters: [{ ...filter, model: 'inverter' }],
      endSeconds: 0.2,
    }),
  );
  const simulation = new OutsideSimulation(source, source.studies[0], { adcBits: 10 });
  const [{ voltsPerCount, ampsPerCount, inverter }] = simulation.setupMessage.filters;
  simulation.greet({ protocol: 'sintonia-controller/1', output: 'duties' });
  const counts = new Set();
  for (let sample = simulation.nextSample(); sample; sample = simulation.nextSample()) {
    const [{ volts, amps }] = sample.filters;
    counts.add(volts[0]);
    // A proportional loop on 10 A of the 5th, over the measured voltage.
    const duties = [0, 1, 2].map((p) => {
      const wanted = 10 * Math.SQRT2 * Math.cos(5 * 2 * Math.PI * ((60 * sample.n) / 10_000 - p / 3));
      return 0.5 + (volts[p] * voltsPerCount + 80 * (wanted - amps[p] * ampsPerCount)) / inverter.dcVolts;
    });
    simulation.apply({ n: sample.n, filters: [duties] });
  }
  expect([...counts].every(Number.isInteger)).toBe(true);
  expect(Math.max(...counts) / 511).toBeCloseTo(1 / 1.6, 1);
  const [{ filters }] = simulation.finish({ overruns: 0, slips: 0, speed: 1 }, () => {}).scenarios;
  expect(Math.abs(filters[0].harmonics[0].amps - 10)).toBeLessThan(2);
});

describe('paced to the clock', () => {
  const draft = withStudy(plant(), { sampleHz: 2000, startSeconds: 0, endSeconds: 0.04 });

  test('every sample that gets no answer is an overrun, and time does not run ahead', async () => {
    const { outside } = await link(draft, program('if (n % 4 === 0) answer(n);'), { pace: 0.1 });
    expect(outside).toMatchObject({ paced: true, samples: 80 });
    expect(outside.overruns).toBeGreaterThanOrEqual(60);
    expect(outside.speed).toBeLessThanOrEqual(0.1);
  });

  test('a controller that is given time enough answers within it', async () => {
    const { outside } = await link(draft, program('answer(n);'), { pace: 0.02 });
    expect(outside.overruns).toBeLessThan(40);
  });
});

describe('a controller that misbehaves is named for it', () => {
  const draft = withStudy(plant(), { endSeconds: 0.2 });

  test.each([
    ['bad-controller-message', "console.log('debugging');"],
    ['bad-controller-message', 'console.log(JSON.stringify({ n, filters: [[0, null, 0]] }));'],
    ['controller-out-of-step', 'answer(n + 1);'],
    ['controller-gone', 'if (n > 5) process.exit(); answer(n);'],
    ['controller-gone', "process.stdout.write('x'.repeat(200000));"],
  ])('%s: %s', async (code, onSample) => {
    expect(await faultCode(link(draft, program(onSample)))).toBe(code);
  });

  test('one that does not exist, and duties for a current source', async () => {
    expect(await faultCode(link(draft, { command: [scratch()('none')] }))).toBe('controller-not-started');
    const duties = `console.log('${GREETING.replace('currents', 'duties')}')`;
    expect(await faultCode(link(draft, { command: [process.execPath, '-e', duties] }))).toBe(
      'duties-need-inverters',
    );
  });
});

test('a case has no place to name a program', () => {
  const controller = { command: ['anything'] };
  for (const settings of [{ controller }, { filters: [{ ...filter, controller }] }, { link: controller }])
    expect(checkCase(withStudy(plant(), settings)).map(({ code }) => code)).toEqual(['unknown-key']);
});

test('exported COMTRADE is read back with the same distortion, whatever the names', async () => {
  const bus = 'Fábrica, 2\r\n=1+1';
  const draft = JSON.parse(JSON.stringify(plant()).replaceAll('"plant"', JSON.stringify(bus)));
  const [scenario] = simulate(draft, {
    filters: [{ ...filter, bus }],
    endSeconds: 1,
    record: { fromSeconds: 0.8 },
  }).scenarios;
  const path = scratch()('run.cfg');
  saveComtrade(path, { station: 'São João, MG', frequencyHz: 60, waveforms: scenario.waveforms });
  const recording = await readMeterFile(path);
  const { channels } = analyseCapture(recording.captures[0], 0, recording.frequencyHz);
  expect(recording.notes).toEqual([]);
  expect(channels.map(({ name }) => name.slice(0, 10))).toEqual(
    ['Va', 'Vb', 'Vc', 'Ia', 'Ib', 'Ic'].map((name) => `${name} Fabrica`),
  );
  for (const { fundamental, thdPercent } of channels.slice(0, 3)) {
    expect(fundamental / busOf(scenario, bus).volts).toBeCloseTo(1, 3);
    expect(thdPercent).toBeCloseTo(busOf(scenario, bus).thdPercent, 1);
  }
});

test('a COMTRADE export does not replace a .dat that belongs to something else', async () => {
  const [{ waveforms }] = simulate(plant(), { filters: [filter], endSeconds: 0.2 }).scenarios;
  const path = scratch();
  writeFileSync(path('run.dat'), 'other data');
  const save = () => saveComtrade(path('run.cfg'), { station: 'Plant', frequencyHz: 60, waveforms });
  expect(await faultCode(save)).toBe('would-replace');
  expect(readFileSync(path('run.dat'), 'utf8')).toBe('other data');
});

test('the command line links to the example and writes its waveforms', () => {
  const path = scratch();
  writeFileSync(path('plant.json'), JSON.stringify(withStudy(plant(), { sampleHz: 4000, endSeconds: 0.4 })));
  const linked = sintonia([
    'link',
    path('plant.json'),
    '--study',
    'loop',
    '--example',
    '--json',
    '-o',
    path('linked.cfg'),
  ]);
  expectBuiltInResult(JSON.parse(linked.stdout));
  expect(sintonia(['waveforms', path('plant.json'), '--study', 'loop', '-o', path('own.cfg')]).status).toBe(
    0,
  );
  expect(readFileSync(path('own.dat')).length).toBe(readFileSync(path('linked.dat')).length);
  expect(sintonia(['link', path('plant.json'), '--study', 'loop'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Name one controller'),
  });
});
