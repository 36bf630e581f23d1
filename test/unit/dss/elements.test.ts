import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { sumOf } from '../../../core/numeric/extremes.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { readDss } from '../../../projects/formats/dss/read.ts';
import { FEEDER, readLines } from './scripts.ts';

const STIFF = 'Edit Vsource.source r1=0 x1=1e-6 r0=0 x0=1e-6';
const solve = (...lines) => runHarmonics(parseCase(readLines(STIFF, ...lines).draft)).scenarios[0];
const total = (flows, key) => sumOf(flows, (flow) => flow[key]);

describe('imported elements', () => {
  test('600 kvar rated at 13.8 kV gives 489.9 kvar on a 12.47 kV bus', () => {
    expect(-total(solve('New Capacitor.c bus1=a kvar=600 kv=13.8').banks, 'kvar')).toBeCloseTo(489.9, 1);
  });

  test.each([
    ['model=1', 100],
    ['model=2', 100 * 1.04 ** 2],
    ['model=5', 104],
    ['model=4 cvrwatts=0.5', 100 * Math.sqrt(1.04)],
    ['model=8 zipv=[0.5 0.2 0.3 0 0 1 0]', 100 * (0.5 * 1.04 ** 2 + 0.2 * 1.04 + 0.3)],
    ['model=1 vmaxpu=1.02', 100 * (1.04 / 1.02) ** 2],
    ['conn=delta phases=2', 100],
  ])('a load of 100 kW with %s at 1.04 pu', (properties, kw) => {
    const { sources } = solve(
      'Vsource.source.pu=1.04',
      `New Load.x bus1=a.1.2.3 kv=12.47 kw=100 pf=1 ${properties}`,
    );
    expect(total(sources, 'kw')).toBeCloseTo(kw, 3);
  });

  test('the load multiplier spares fixed loads', () => {
    const { loads } = readLines(
      'New Load.x bus1=a kw=10',
      'New Load.y bus1=a kw=10 status=fixed',
      'Set loadmult=0.5',
    ).draft;
    expect(loads.map(({ kw }) => kw)).toEqual([5, 10]);
  });

  test('PV is held to its inverter, and a battery follows its state', () => {
    const { generators } = readLines(
      'New PVSystem.p bus1=a pmpp=120 kva=100 kvar=60',
      'New Storage.s bus1=a kwrated=50 %stored=50 kw=-20',
    ).draft;
    expect(generators).toMatchObject([
      { kind: 'pv', kw: 80, kvar: 60 },
      { kind: 'battery', kw: -20 },
    ]);
  });

  test.each(['Open Line.s 2', 'Disable Line.s', 'New SwtControl.c Line.s action=open'])(
    '%s leaves what is behind it out of service',
    (line) => {
      const { draft, notes } = readLines('New Line.s a b switch=yes', 'New Load.x bus1=b', line);
      expect(notes.map(({ code }) => code)).toContain('not-supplied');
      expect(runHarmonics(parseCase(draft)).scenarios[0].buses.map(({ id }) => id)).toEqual(['a', 'a', 'a']);
    },
  );

  test.each([
    ['New SwtControl.c action=open switchedobj=line.s', true, []],
    ['New SwtControl.c Line.s normal=open', true, []],
    ['New SwtControl.c Line.s action=close\nEdit SwtControl.c action=open', true, ['switch-not-normal']],
    ['New SwtControl.c Line.s\nOpen Line.s 1', true, ['switch-not-normal']],
    ['New SwtControl.c Line.s 2\nOpen Line.s', true, ['switch-not-normal']],
    ['New SwtControl.c Line.s action=open lock=yes', true, ['switch-not-operated']],
    ['New SwtControl.c Line.s lock=yes state=open', false, ['switch-locked']],
    ['New Relay.r Line.s normal=open', false, ['switch-not-normal', 'protection']],
  ])('a tie after %j: open is %s, with the warnings %j', (lines, isOpen, codes) => {
    const { draft, notes } = readLines('New Line.l a b', 'New Line.s a b switch=yes', lines);
    expect(draft.lines[1].inService === false).toBe(isOpen);
    expect(notes.filter(({ level }) => level === 'warning').map(({ code }) => code)).toEqual(codes);
  });

  test.each([
    ['New Fuse.f Line.s state=[open]', 'lines', { phases: [901, 2, 3] }],
    ['New Capacitor.c bus1=b\nOpen Capacitor.c 2 3', 'capacitors', { phases: [1, 2, 901] }],
    ['New Storage.s bus1=b kwrated=100 kw=10 %cutout=20', 'generators', { kw: -1 }],
  ])('%j is read as OpenDSS reads it', (lines, list, fields) => {
    expect(readLines('New Line.s a b', lines).draft[list]).toMatchObject([fields]);
  });

  test.each([
    ['base-frequency', 'Set BaseFrequency=50\nVsource.source.frequency=50'],
    ['admittance-loads', 'Set LoadModel=admittance'],
    [
      'earth-model',
      'New WireData.w rac=1 diam=0.02\nNew LineGeometry.g nconds=1 wire=w h=9\nNew LineGeometry.h like=g\nNew Line.l a b geometry=h earthmodel=carson',
    ],
    ['energy-factors', 'New Load.x bus1=a kw=5\nSet CFactors=3'],
    ['like-line', 'New Linecode.k units=km\nNew Linecode.j like=k'],
    ['limited-kvar', 'New Generator.g bus1=a model=7'],
    ['machine-neutral', 'New PVSystem.p bus1=a.1.2 phases=1'],
    ['open-injection', 'New Generator.g bus1=a\nOpen Generator.g'],
    ['source-z2', 'Edit Vsource.source z1=[1 2] z2=[1 3]'],
    ['zero-reactance', 'New Transformer.t buses=[a b] xhl=0'],
    ['zip-sum', 'New Load.x bus1=a model=8 zipv=[0.3 0.3 0.3 0 0 1 0]'],
  ])('where OpenDSS is not followed, a warning says so: %s', (code, lines) => {
    expect(readLines(lines).notes).toContainEqual(expect.objectContaining({ level: 'warning', code }));
  });

  test('one open conductor leaves its phase dead, and unjudged', () => {
    const { draft } = readLines('New Line.s a b switch=yes', 'New Load.x bus1=b', 'Open Line.s 1 2');
    const { scenarios, checks, notes } = runHarmonics(parseCase(draft));
    expect(scenarios[0].buses.find(({ id, phase }) => id === 'b' && phase === 2).voltagePu).toBeLessThan(
      1e-3,
    );
    expect(checks.some(({ bus, phase }) => bus === 'b' && phase === 2)).toBe(false);
    expect(notes.map(({ code }) => code)).toContain('phase-not-live');
  });

  test('taps that the controls have set stay when the controls are turned off', () => {
    const regulated = [
      'New Transformer.r buses=[a b] kvs=[12.47 12.47] xhl=0.1',
      'New RegControl.r r 2 126 band=1 ptratio=60',
    ];
    const tapAfter = (...lines) =>
      readLines(...regulated, ...lines, 'Set controlmode=off').draft.transformers[0].toTap;
    expect([tapAfter(), tapAfter('Solve')]).toEqual([undefined, 1.05]);
  });

  test('a feeder with every kind of object is read in full, and its controls act', () => {
    const { draft, notes } = readDss(FEEDER);
    const codes = notes.map(({ code }) => code).filter((code) => !code.startsWith('default-spectrum'));
    expect(codes).toEqual(['earth-model', 'earth-model']);
    const [{ banks, branches }] = runHarmonics(parseCase(draft)).scenarios;
    expect(banks.map(({ id }) => id)).toContain('bank');
    expect(branches.find(({ id }) => id === 'main').regulatorStep).toBeGreaterThan(2);
  });
});
