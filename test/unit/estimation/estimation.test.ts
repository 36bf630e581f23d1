import { describe, expect, it } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { presentStudy } from '../../../core/studies/studies.ts';
import { randomDraft } from '../../random-network.ts';
import { worstErrorPercent } from '../../validation/checkers/estimation.ts';
import { validationCase } from '../../validation/comparison.ts';
import { estimate, meterAt } from './survey.ts';

const { source: ieee14, expected } = validationCase('estimation-14');
const { trueThdPercent } = expected.computed;
const [{ meters: sixMeters, sourceBuses }, { meters: threeMeters }] = ieee14.studies;

const changed = (meters, at, change) =>
  meters.map((meter, index) => (index === at ? { ...meter, harmonics: meter.harmonics.map(change) } : meter));
const meanWidth = ({ scenarios: [{ buses }] }) =>
  buses.reduce((sum, bus) => sum + bus.thdHighPercent - bus.thdLowPercent, 0) / buses.length;

/** A feeder with a phase-shifting transformer, whose only unknown sources are at two buses. */
function twoSources() {
  const drawn = randomDraft(3, { buses: 8, transformers: ['Dyn1'] });
  const draft = { ...drawn, loads: drawn.loads.map(({ spectrum: _, ...load }) => load) };
  draft.sources[0].background = [{ order: 5, percent: 0.8, degrees: 40 }];
  const injections = [
    {
      id: 'big',
      bus: 'lv0',
      harmonics: [
        { order: 5, amps: 300, degrees: 70 },
        { order: 7, amps: 150, degrees: -100 },
      ],
    },
    {
      id: 'small',
      bus: 'b4',
      harmonics: [
        { order: 5, amps: 2, degrees: 10 },
        { order: 7, amps: 1, degrees: 130 },
      ],
    },
  ];
  const [truth] = runHarmonics(parseCase({ ...draft, injections })).scenarios;
  const bus = (id) => truth.buses.find((candidate) => candidate.id === id);
  const voltage = (id) => meterAt(bus(id), bus(id).harmonics);
  return {
    draft,
    injections,
    truth,
    bus,
    voltage,
    settings: { sourceBuses: ['lv0', 'b4'], accuracyPercent: 0.001 },
  };
}

function expectInjections(result, injections) {
  for (const { bus, harmonics } of injections) {
    const found = result.injections.find((injection) => injection.bus === bus).harmonics;
    expect(found).toEqual(
      harmonics.map(({ order, amps, degrees }) => ({
        order,
        amps: expect.closeTo(amps, 1),
        degrees: expect.closeTo(degrees, 0),
      })),
    );
  }
}

describe('with as many good meters as sources', () => {
  const { draft, injections, truth, bus, voltage, settings } = twoSources();

  it('voltages give the injections exactly, across a phase shift and over a background', async () => {
    const result = await estimate(draft, { ...settings, meters: [voltage('lv0'), voltage('b4')] });
    expectInjections(result, injections);
    expect(result.scenarios[0].buses.find(({ id }) => id === 'lv0').shares[0].bus).toBe('lv0');
  });

  it('so do a branch current and an injection', async () => {
    const branch = truth.branches.find(({ id }) => id === 't0');
    const meters = [
      meterAt(bus(branch.bus), branch.harmonics, { quantity: 'current', transformer: 't0' }),
      meterAt(bus('b4'), injections[1].harmonics, { quantity: 'injection' }),
    ];
    expectInjections(await estimate(draft, { ...settings, meters }), injections);
  });

  it('so do percentages between phases', async () => {
    // Va − Vb leads Va by 30° at the fundamental and the 7th, and lags it by 30° at the 5th.
    const between = (id) => ({
      bus: id,
      quantity: 'voltage',
      lineToLine: true,
      harmonics: bus(id).harmonics.map(({ order, percent, degrees }) => ({
        order,
        percent,
        degrees: degrees + (order === 7 ? 30 : -30) - order * (bus(id).degrees + 30),
      })),
    });
    expectInjections(
      await estimate(draft, { ...settings, meters: [between('lv0'), between('b4')] }),
      injections,
    );
  });

  it.each([
    ['plus', 'mean'],
    ['plus', 'exchange'],
    ['comma', 'mean'],
  ])(
    'the evolution strategy fits the meters with %s selection and %s recombination',
    async (selection, recombination) => {
      const evolution = { selection, recombination, generations: 150 };
      const meters = [voltage('lv0'), voltage('b4')];
      const [scenario] = (
        await estimate(draft, { ...settings, meters, method: 'evolution-strategy', evolution })
      ).scenarios;
      expect(Math.max(...scenario.meters.map((meter) => meter.misfitPercent))).toBeLessThan(
        selection === 'plus' ? 2 : 25,
      );
      const { errors } = scenario.convergence[0];
      expect(errors.every((error, at) => at === 0 || error <= errors[at - 1])).toBe(selection === 'plus');
    },
  );
});

describe('on the 14-bus network', () => {
  it('the same seed gives the same result', async () => {
    const settings = {
      meters: threeMeters,
      sourceBuses,
      method: 'evolution-strategy',
      evolution: { generations: 20 },
    };
    const first = await estimate(ieee14, settings);
    expect(await estimate(ieee14, settings)).toEqual(first);
    expect((await estimate(ieee14, { ...settings, seed: 2 })).injections).not.toEqual(first.injections);
  });

  it('meters without angles give wider intervals that still hold the truth', async () => {
    const blind = sixMeters.map((meter) => ({
      ...meter,
      harmonics: meter.harmonics.map(({ order, volts }) => ({ order, volts })),
    }));
    const result = await estimate(ieee14, { meters: blind, sourceBuses });
    expect(meanWidth(result)).toBeGreaterThan(
      meanWidth(await estimate(ieee14, { meters: sixMeters, sourceBuses })),
    );
    const inside = result.scenarios[0].buses.filter(
      (bus) => bus.thdLowPercent <= trueThdPercent[bus.id] && trueThdPercent[bus.id] <= bus.thdHighPercent,
    );
    expect(inside.length).toBeGreaterThanOrEqual(13);
    expect(worstErrorPercent(result, trueThdPercent)).toBeLessThan(10);
  });

  it.each([
    ['nothing', 3, (reading) => reading, []],
    ['a wrong ratio', 3, (reading) => ({ ...reading, volts: Math.sqrt(3) * reading.volts }), ['V 9']],
    [
      'a conflict that either of two could cause',
      1,
      (reading) => ({ ...reading, volts: reading.volts / 1.5 }),
      ['V 2', 'V 4'],
    ],
    ['reversed leads', 4, (reading) => ({ ...reading, degrees: reading.degrees + 180 }), ['V 12']],
  ])('flags a meter for %s', async (_, at, change, names) => {
    const result = await estimate(ieee14, { meters: changed(sixMeters, at, change), sourceBuses });
    expect(result.scenarios[0].meters.filter((meter) => meter.disagrees).map(({ name }) => name)).toEqual(
      names,
    );
    expect(result.notes.some(({ code }) => code === 'meter-disagrees')).toBe(names.length > 0);
  });

  it('the advised meter narrows the intervals more than one beside an old meter', async () => {
    const [truth] = runHarmonics(
      parseCase({ ...ieee14, injections: expected.computed.trueInjections }),
    ).scenarios;
    const widthWith = async (id) => {
      const bus = truth.buses.find((candidate) => candidate.id === id);
      return meanWidth(
        await estimate(ieee14, { meters: [...threeMeters, meterAt(bus, bus.harmonics)], sourceBuses }),
      );
    };
    const before = await estimate(ieee14, { meters: threeMeters, sourceBuses });
    const [{ bus, narrowingPercent }] = before.scenarios[0].nextMeters;
    const after = await widthWith(bus);
    expect(after).toBeLessThan(await widthWith('1'));
    expect(Math.abs(100 * (1 - after / meanWidth(before)) - narrowingPercent)).toBeLessThan(15);
  });

  it('shares add up to the whole at every bus', async () => {
    const { buses } = (await estimate(ieee14, { meters: sixMeters, sourceBuses })).scenarios[0];
    for (const { otherSharePercent } of buses) expect(otherSharePercent).toBeCloseTo(0, 6);
  });
});

describe('one drive among linear loads', () => {
  const drawn = randomDraft(8, { buses: 6, transformers: ['Dyn1', 'Dyn1', 'Dyn1'] });
  const draft = { ...drawn, loads: drawn.loads.filter(({ spectrum }) => !spectrum) };
  const harmonics = [5, 7, 11, 13].map((order) => ({ order, amps: 600 / order, degrees: 70 * order }));
  const [truth] = runHarmonics(
    parseCase({ ...draft, injections: [{ id: 'drive', bus: 'lv1', harmonics }] }),
  ).scenarios;
  const metersAt = (...ids) =>
    truth.buses.filter(({ id }) => ids.includes(id)).map((bus) => meterAt(bus, bus.harmonics));
  const atDrive = ({ buses }) => buses.find(({ id }) => id === 'lv1');

  it('is found when metered, and no meter is blamed for it', async () => {
    const [scenario] = (await estimate(draft, { meters: metersAt('b0', 'b5', 'lv0', 'lv1') })).scenarios;
    expect(scenario.buses[0].shares[0]).toEqual({ bus: 'lv1', sharePercent: expect.closeTo(100, -1) });
    expect(scenario.meters.filter(({ disagrees }) => disagrees)).toEqual([]);
  });

  it('widens the interval at its own bus when not', async () => {
    const [scenario] = (await estimate(draft, { meters: metersAt('b0', 'b5', 'lv0', 'lv2') })).scenarios;
    expect(atDrive(scenario).thdHighPercent).toBeGreaterThan(0.98 * atDrive(truth).thdPercent);
  });
});

describe('a plant whose loads each stand behind a transformer', () => {
  const shops = [2800, 2200, 1300, 1150, 800, 300].map((kw, at) => ({ bus: `shop${at}`, kw }));
  const draft = {
    format: 'sintonia-case/1',
    name: 'Shops',
    model: 'three-phase',
    frequencyHz: 60,
    buses: [{ id: 'main', kv: 13.8 }, ...shops.map(({ bus }) => ({ id: bus, kv: 0.48 }))],
    sources: [{ id: 'grid', bus: 'main', voltagePu: 1, shortCircuitMva: 200, xOverR: 10 }],
    transformers: shops.map(({ bus, kw }) => ({
      id: bus,
      from: 'main',
      to: bus,
      ratedKva: 1.5 * kw,
      rPercent: 1,
      xPercent: 5.5,
    })),
    loads: shops.map(({ bus, kw }) => ({ id: bus, bus, kw, kvar: 0.4 * kw })),
  };
  /** Each shop injects `share` of a drive of its size, and one is a drive. */
  function survey(drive, share, metered) {
    const injections = shops.map(({ bus, kw }, at) => ({
      id: bus,
      bus,
      harmonics: [5, 7, 11, 13, 17, 19].map((order) => ({
        order,
        amps: ((bus === drive ? 1 : share) * kw) / order,
        degrees: 47 * order * (at + 1),
      })),
    }));
    const [truth] = runHarmonics(parseCase({ ...draft, injections })).scenarios;
    const meters = truth.buses
      .filter(({ id }) => metered.includes(id))
      .map((bus) => meterAt(bus, bus.harmonics));
    return { truth, meters };
  }

  it.each(['shop1', 'shop4', 'shop5'])(
    'a lone drive at %s lies within its interval, seen only from the main bus',
    async (drive) => {
      const { truth, meters } = survey(drive, 0, ['main']);
      const [{ buses }] = (await estimate(draft, { meters })).scenarios;
      const at = truth.buses.findIndex(({ id }) => id === drive);
      expect(buses[at].thdPercent).toBeLessThan(0.7 * truth.buses[at].thdPercent);
      expect(buses[at].thdHighPercent).toBeGreaterThan(0.97 * truth.buses[at].thdPercent);
    },
  );

  it('no good meter is blamed when the other loads are not quite linear', async () => {
    const { meters } = survey('shop1', 0.03, ['main', 'shop1', 'shop4']);
    const [scenario] = (await estimate(draft, { meters })).scenarios;
    expect(scenario.meters.filter(({ disagrees }) => disagrees)).toEqual([]);
  });
});

describe('a feeder', () => {
  const line = (from, to) => ({ id: to, from, to, rOhm: 0.5, xOhm: 1.5 });
  const spectra = [
    {
      id: 'drive',
      harmonics: [
        { order: 5, percent: 20 },
        { order: 11, percent: 5 },
      ],
    },
  ];
  const draft = {
    format: 'sintonia-case/1',
    name: 'Fork',
    frequencyHz: 50,
    buses: ['grid', 'fork', 'left', 'right', 'other'].map((id) => ({ id, kv: 11 })),
    sources: [{ id: 'grid', bus: 'grid', voltagePu: 1 }],
    lines: [line('grid', 'fork'), line('fork', 'left'), line('fork', 'right'), line('grid', 'other')],
    loads: ['left', 'right', 'other'].map((bus) => ({ id: bus, bus, kw: 500, kvar: 100, spectrum: 'drive' })),
    spectra,
    scenarios: [{ id: 'day' }, { id: 'night', loadScale: 0.5 }],
  };
  const meters = [{ bus: 'fork', quantity: 'voltage', harmonics: [{ order: 5, volts: 120, degrees: 30 }] }];

  it('says which sources look alike and which are out of sight', async () => {
    const [scenario] = (await estimate(draft, { meters, scenarios: ['day'] })).scenarios;
    expect(scenario.indistinguishable).toEqual([['left', 'right']]);
    expect(scenario.sourceBuses.filter(({ unseen }) => unseen).map(({ bus }) => bus)).toEqual(['other']);
  });

  it('becomes a variant that gives the estimate, keeps unmeasured orders and follows the load', async () => {
    const result = await estimate(draft, { meters, scenarios: ['day'] });
    const source = parseCase(draft);
    const proposal = presentStudy(result, source, {})[0].blocks.find(({ kind }) => kind === 'proposal');
    const [day, night] = runHarmonics(parseCase(JSON.parse(JSON.stringify(proposal.apply())))).scenarios;
    expect(day.buses.map((bus) => bus.thdPercent)).toEqual(
      result.scenarios[0].buses.map((bus) => expect.closeTo(bus.thdPercent, 9)),
    );
    expect(day.buses[1].harmonics[0].volts).toBeCloseTo(120, 0);
    expect(day.buses[1].harmonics[1].volts).toBeCloseTo(
      runHarmonics(source).scenarios[0].buses[1].harmonics[1].volts,
      9,
    );
    expect(night.buses[1].harmonics[0].volts).toBeCloseTo(60, 0);
  });

  it.each([
    ['no meter', [], 'no-meters'],
    ['a meter on an ideal source', [{ ...meters[0], bus: 'grid' }], 'not-observable'],
    [
      'a branch that is elsewhere',
      [{ bus: 'fork', quantity: 'current', line: 'other', harmonics: [{ order: 5, amps: 1 }] }],
      'meter-misplaced',
    ],
  ])('refuses %s', async (_, given, code) => {
    await expect(estimate(draft, { meters: given })).rejects.toMatchObject({ faults: [{ code }] });
  });

  const inPercent = {
    bus: 'fork',
    quantity: 'current',
    line: 'left',
    harmonics: [{ order: 5, percent: 20 }],
  };
  const withoutFlow = { ...draft, assumptions: { operatingPoint: 'nominal' } };

  it("takes a current in percent of the load flow's, and says of what", async () => {
    const { scenarios, notes } = await estimate(draft, { meters: [inPercent], scenarios: ['day'] });
    const { volts } = scenarios[0].buses.find(({ id }) => id === 'left');
    expect(scenarios[0].meters[0].harmonics[0].measured).toBeCloseTo(
      (0.2 * Math.hypot(500e3, 100e3)) / 3 / volts,
      4,
    );
    expect(notes.find(({ code }) => code === 'percent-of-load-flow').message.en).toMatch(/27\.04 A/);
  });

  it.each([
    ['with no load flow', withoutFlow, inPercent],
    ['in a branch with no load', { ...draft, loads: draft.loads.slice(1) }, inPercent],
    [
      'injected at a bus with no load',
      draft,
      { bus: 'fork', quantity: 'injection', harmonics: inPercent.harmonics },
    ],
  ])('refuses a current in percent %s', async (_, network, meter) => {
    await expect(estimate(network, { meters: [meter] })).rejects.toMatchObject({
      faults: [{ code: 'no-fundamental', path: ['studies', 0, 'meters', 0, 'harmonics'] }],
    });
  });

  it('warns that angles cannot be synchronised with no load flow', async () => {
    const { notes } = await estimate(withoutFlow, { meters: [...meters, { ...meters[0], bus: 'left' }] });
    expect(notes.map(({ code }) => code)).toContain('meters-not-synchronised');
  });

  it('refuses amps in a voltage meter, naming the reading', () => {
    const wrong = [{ ...meters[0], harmonics: [{ order: 5, amps: 1 }] }];
    expect(() => estimate(draft, { meters: wrong })).toThrow(/meters\[0\]\.harmonics\[0\]\.volts/);
  });
});
