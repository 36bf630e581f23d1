import { describe, expect, test } from 'vitest';
import { checkCase, parseCase } from '../../../core/case/parse.ts';
import { solveLoadFlow } from '../../../core/load-flow/load-flow.ts';
import { buildNetwork } from '../../../core/network/network.ts';
import { entry, invert } from '../../../core/numeric/complex.ts';
import { sumOf } from '../../../core/numeric/extremes.ts';
import { lowestBetween } from '../../../core/numeric/minimum.ts';
import { presentHarmonics } from '../../../core/studies/harmonics/present.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { mixedDraft } from './mixed-feeder.ts';

const VOLTS = 400 / Math.sqrt(3);
const draftWith = (lists) => ({
  format: 'sintonia-case/1',
  name: 'Shop',
  frequencyHz: 60,
  model: 'three-phase',
  buses: [
    { id: 'a', kv: 0.4 },
    { id: 'b', kv: 0.4 },
  ],
  sources: [{ id: 'grid', bus: 'a', voltagePu: 1 }],
  lines: [{ id: 'cable', from: 'a', to: 'b', rOhm: 0.01, xOhm: 0 }],
  spectra: [{ id: 'third', harmonics: [{ order: 3, percent: 50 }] }],
  ...lists,
});
const run = (lists) => runHarmonics(parseCase(draftWith(lists)));
const resistor = (ohms, more) => ({
  id: 'heater',
  bus: 'b',
  kw: VOLTS ** 2 / ohms / 1000,
  kvar: 0,
  voltageModel: 'impedance',
  ...more,
});

describe('an unbalanced network', () => {
  test('a load on one phase drops that phase alone, and the unbalance follows', () => {
    const [{ buses, unbalance }] = run({ loads: [resistor(0.99, { phases: [2] })] }).scenarios;
    expect(buses.slice(3).map(({ voltagePu }) => voltagePu.toFixed(6))).toEqual([
      '1.000000',
      '0.990000',
      '1.000000',
    ]);
    expect(unbalance[1].negativePercent).toBeCloseTo(1 / 2.99, 6);
  });

  test('triplens add up in the neutral, which then stands above the ground', () => {
    const line = {
      id: 'cable',
      from: 'a',
      to: 'b',
      rOhm: 0.01,
      xOhm: 0,
      phases: [1, 2, 3, 0],
      toPhases: [1, 2, 3, 4],
    };
    const source = parseCase(
      draftWith({
        lines: [line],
        loads: [{ id: 'lamps', bus: 'b', kw: 30, kvar: 0, spectrum: 'third', neutral: 4 }],
      }),
    );
    const result = runHarmonics(source);
    const [{ buses, branches, neutralCurrents }] = result.scenarios;
    const neutral = neutralCurrents.find(({ id }) => id === 'cable');
    expect(neutral.triplenAmps).toBeCloseTo(1.5 * branches[0].amps, 6);
    expect(buses.at(-1).harmonics[0].volts).toBeCloseTo(0.01 * neutral.rmsAmps, 6);
    expect(result.checks.some(({ phase }) => phase === 4)).toBe(false);
    const tables = presentHarmonics(result, source)
      .find(({ id }) => id === 'phases')
      .blocks.filter(({ kind }) => kind === 'table');
    expect(tables.map(({ title }) => title.en)).toEqual([
      'Voltage unbalance',
      'Neutral currents',
      'Neutral-to-ground voltages',
    ]);
  });

  test('the worst phase is the one judged', () => {
    const { checks } = run({
      injections: [{ id: 'arc', bus: 'b', phases: [3], harmonics: [{ order: 5, amps: VOLTS * 10 }] }],
    });
    expect(checks[0]).toMatchObject({ bus: 'b', phase: 3, value: expect.closeTo(10, 6) });
  });

  test("a delta bank's duty is that of its legs, and a wye's that of its lines", () => {
    // Equal and opposite fifths of 10 % on phases 1 and 2, which is 20 % of a phase's voltage between them.
    const background = (degrees) => [{ order: 5, percent: 10, degrees }];
    const sources = [background(0), background(180 + 5 * 120), undefined].map((own, p) => ({
      ...{ id: `s${p}`, bus: 'a', voltagePu: 1, phases: [p + 1], degrees: -120 * p, background: own },
    }));
    const peaks = (connection) =>
      run({ sources, capacitors: [{ id: 'c', bus: 'a', kvar: 10, connection }] }).scenarios[0].banks.map(
        ({ toPhase, duty }) => [toPhase, duty.peakVoltsPercent.toFixed(3)],
      );
    const [whole, half] = [20, 10].map((percent) => (100 + percent / Math.sqrt(3)).toFixed(3));
    expect(peaks('delta')).toEqual([
      [2, whole],
      [3, half],
      [1, half],
    ]);
    expect(peaks('wye').map(([, percent]) => percent)).toEqual(['110.000', '110.000', '100.000']);
  });

  test('a centre tap gives two halves in opposition', () => {
    const impedances = {
      rPercent: 1,
      xPercent: 2,
      fromTertiaryRPercent: 1,
      fromTertiaryXPercent: 2,
      toTertiaryRPercent: 1.5,
      toTertiaryXPercent: 1.4,
    };
    const windings = {
      phases: [1, 2],
      toPhases: [1, 0],
      tertiary: 'b',
      tertiaryPhases: [0, 2],
      toKv: 0.12,
      tertiaryKv: 0.12,
    };
    const [{ buses }] = run({
      lines: [],
      transformers: [{ id: 'pole', from: 'a', to: 'b', ratedKva: 25, ...impedances, ...windings }],
    }).scenarios;
    expect(buses.slice(3).map(({ volts, degrees }) => [volts.toFixed(4), degrees.toFixed(4)])).toEqual([
      ['120.0000', '30.0000'],
      ['120.0000', '-150.0000'],
    ]);
  });

  test('coils give what sequence networks give, for every vector group that both can hold', () => {
    const draft = mixedDraft(2, {
      transformers: ['YNyn0', 'Dyn11', 'Dyn5', 'YNd1', 'YNd7', 'YNyn6', 'YNyn8', 'Dd2', 'Yd5'],
      orders: [5, 7],
    });
    Object.assign(draft.transformers[0], { shiftDegrees: 0, zeroSequenceRatio: 1 });
    draft.loads.push({ id: 'kiln', bus: 'lv1', kw: 200, kvar: 0, phases: [2] });
    for (const part of [...draft.loads, ...draft.capacitors])
      if (/lv[3478]/.test(part.bus)) part.connection = 'delta';
    const [bySequence, byCoil] = [0, 0.001].map((strayPpm) => {
      const transformers = draft.transformers.map((unit) => ({ ...unit, strayPpm }));
      return runHarmonics(parseCase({ ...draft, model: 'three-phase', transformers }), {
        scenarios: ['peak'],
      }).scenarios[0];
    });
    byCoil.buses.forEach(({ voltagePu, degrees }, node) => {
      expect(voltagePu).toBeCloseTo(bySequence.buses[node].voltagePu, 4);
      expect(degrees).toBeCloseTo(bySequence.buses[node].degrees, 2);
    });
  });

  test("both methods of load flow agree, and the sources' power is what the rest takes", () => {
    const draft = {
      ...mixedDraft(4, { transformers: ['Dyn11', 'Dyn1', 'YNyn0'] }),
      model: 'three-phase',
      regulators: [],
      generators: [],
      filters: [],
      reactors: [],
    };
    draft.loads = draft.loads.map(({ id, bus, kw, kvar }, n) => ({
      id,
      bus,
      kw,
      kvar,
      ...(n % 2 ? { phases: [1 + (n % 3)] } : { phases: [1, 3], connection: 'delta' }),
    }));
    const source = parseCase(draft);
    const [fixed, newton] = [false, true].map((newtonOnly) =>
      solveLoadFlow(buildNetwork(source), { newtonOnly }),
    );
    expect([fixed.method, newton.method]).toEqual(['current-injection', 'newton']);
    fixed.volts.forEach((volts, at) => expect(volts).toBeCloseTo(newton.volts[at], 3));
    const [{ sources, lossKw }] = runHarmonics(source).scenarios;
    expect(sumOf(sources, ({ kw }) => kw)).toBeCloseTo(lossKw + sumOf(source.loads, ({ kw }) => kw), 3);
  });

  test("a wire over the earth has Carson's impedance", () => {
    const lists = {
      wires: [{ id: 'w', rOhmPerKm: 0.2, diameterMm: 20, gmrMm: 8 }],
      lineGeometries: [{ id: 'g', conductors: [{ wire: 'w', xM: 0, heightM: 10 }], earthModel: 'carson' }],
      lines: [{ id: 'l', from: 'a', to: 'b', geometry: 'g', lengthKm: 1 }],
    };
    const y = new Float64Array(8);
    buildNetwork(parseCase(draftWith(lists))).devices[1].admittance(1, 'positive', y);
    const { re, im } = invert(entry(y, 1));
    expect(-re).toBeCloseTo(0.2 + Math.PI ** 2 * 60e-4, 6);
    expect(-im).toBeCloseTo(4e-4 * Math.PI * 60 * Math.log((658.5 * Math.sqrt(100 / 60)) / 0.008), 6);
    expect(y[1] + y[3]).toBeCloseTo((Math.PI * 60 * 2 * Math.PI * 8.854e-9) / Math.log(2000), 12);
  });

  test('a load on a phase that nothing feeds is refused, by name', () => {
    const lines = [{ id: 'spur', from: 'a', to: 'b', rOhm: 0.01, xOhm: 0, phases: [1] }];
    expect(() => run({ lines, loads: [{ id: 'pump', bus: 'b', kw: 5, kvar: 0, phases: [2] }] })).toThrow(
      /loads "pump".*phase 2 of bus "b"/,
    );
  });

  const spur = { id: 'spur', from: 'a', to: 'b', rOhm: 0.01, xOhm: 0, phases: [1] };
  const bank = { capacitors: [{ id: 'c', bus: 'b', kvar: 5 }] };
  const control = (id) => ({ id, capacitor: 'c', senses: 'voltage', on: 0.9, off: 1.1 });
  test.each([
    ['too-few-phases', { lines: [spur], loads: [resistor(9, { connection: 'delta' })] }],
    ['second-control', { ...bank, capacitorControls: [control('one'), control('two')] }],
    [
      'control-idle',
      { ...bank, capacitorControls: [control('one')], assumptions: { shunts: 'constant-power' } },
    ],
  ])('what cannot be done as written draws the warning %s', (code, lists) =>
    expect(run(lists).notes).toContainEqual(expect.objectContaining({ level: 'warning', code })),
  );

  test('a branch so short that rounding shows is named', () => {
    const warnings = (rOhm) =>
      run({
        sources: [{ id: 'grid', bus: 'a', voltagePu: 1, shortCircuitMva: 0.5 }],
        lines: [{ id: 'busbar', from: 'a', to: 'b', rOhm, xOhm: 0 }],
        injections: [{ id: 'arc', bus: 'b', harmonics: [{ order: 5, amps: 1 }] }],
      }).notes.filter(({ code }) => code === 'rounding');
    expect(warnings(1e-7)).toEqual([]);
    expect(warnings(1e-12)[0].message.en).toMatch(/at [ab] has next to no impedance.* about 0.07 %/);
  });

  test('transformers share a stamp only when they are alike', () => {
    const unit = {
      from: 'a',
      to: 'b',
      ratedKva: 25,
      rPercent: 1,
      xPercent: 2,
      phases: [1, 0],
      toPhases: [1, 0],
    };
    const changes = [
      { ratedKva: 30 },
      { rPercent: 2 },
      { xPercent: 3 },
      { tap: 1.1 },
      { toKv: 0.2 },
      { toPhases: [0, 1] },
      { strayPpm: 9 },
      { noLoadLossKw: 1 },
      { magnetisingPercent: 1 },
      { constantXOverR: true },
    ];
    const transformers = [{}, { phases: [2, 0] }, ...changes].map((own, n) => ({
      id: `t${n}`,
      ...unit,
      ...own,
    }));
    const stamps = buildNetwork(parseCase(draftWith({ transformers })))
      .devices.slice(2)
      .map(({ admittance }) => admittance);
    expect(stamps[1]).toBe(stamps[0]);
    expect(new Set(stamps).size).toBe(1 + changes.length);
  });

  test('a load that is too large is explained', () => {
    expect(() => run({ loads: [{ id: 'pump', bus: 'b', kw: 5000, kvar: 0, phases: [2] }] })).toThrow(
      /"pump".*carries only about 2\d %/,
    );
  });

  test.each([
    { loads: [{ id: 'absurd', bus: 'a', kw: 1e300, kvar: 0 }], model: 'balanced' },
    {
      lines: [{ id: 'absurd', from: 'a', to: 'b', rOhm: 1, xOhm: 1, ratedAmps: 1e-320 }],
      loads: [resistor(9)],
    },
  ])('values that overflow are refused: %#', (lists) =>
    expect(() => run(lists)).toThrow(/too large or too small/),
  );

  test.each([
    ['needs-three-phase', { model: 'balanced', loads: [resistor(1, { phases: [1] })] }],
    ['invalid-wiring', { loads: [resistor(1, { phases: [1], connection: 'delta' })] }],
    ['invalid-wiring', { loads: [resistor(1, { phases: [1, 1] })] }],
    [
      'conductor-count',
      { lines: [{ id: 'l', from: 'a', to: 'b', rOhm: 1, xOhm: 1, phases: [1, 2], toPhases: [1] }] },
    ],
    [
      'zero-impedance',
      { lineMatrices: [{ id: 'm', entries: [{ row: 2, column: 2, rOhmPerKm: 1, xOhmPerKm: 1 }] }] },
    ],
  ])('%s is a fault', (code, lists) =>
    expect(checkCase(draftWith(lists)).map((fault) => fault.code)).toEqual([code]),
  );
});

test('the least of a lopsided curve is found in a few steps', () => {
  let calls = 0;
  const valueAt = (x) => (calls++, Math.exp(x) - 2 * x);
  const [left, middle, right] = [0, 0.5, 1.5].map((at) => ({ at, value: valueAt(at) }));
  expect(lowestBetween(left, middle, right, valueAt, 1e-6)).toBeCloseTo(Math.LN2, 5);
  expect(calls).toBeLessThan(15);
});
