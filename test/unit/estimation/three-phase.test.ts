import { expect, it } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { importCase } from '../../opendss/reference.ts';
import { randomDraft } from '../../random-network.ts';
import { describeWithReference, referencePath } from '../../shared-material.ts';
import { estimate, meterAt } from './survey.ts';

const withoutSpectra = (source) => ({
  ...source,
  loads: source.loads.map(({ spectrum, ...load }) => ({
    ...(spectrum ? { harmonicModel: 'none' } : {}),
    ...load,
  })),
});
const metersAt = ({ buses }, ...ids) =>
  buses.filter(({ id, phase }) => ids.includes(id) && phase <= 3).map((bus) => meterAt(bus, bus.harmonics));

function shareCovered({ buses }, truth) {
  const inside = buses.filter(
    (bus, at) =>
      bus.thdLowPercent <= truth.buses[at].thdPercent && truth.buses[at].thdPercent <= bus.thdHighPercent,
  );
  return inside.length / buses.length;
}

it('finds a source on one phase, from voltages and from a branch current', async () => {
  const draft = { ...withoutSpectra(randomDraft(5, { buses: 6 })), model: 'three-phase' };
  const injections = [
    {
      id: 'welder',
      bus: 'b5',
      phases: [2],
      harmonics: [
        { order: 3, amps: 9, degrees: 50 },
        { order: 5, amps: 4, degrees: -120 },
      ],
    },
  ];
  const [truth] = runHarmonics(parseCase({ ...draft, injections })).scenarios;
  const inLine = truth.branches.filter(({ id }) => id === 'l0');
  const currents = inLine.map((end) =>
    meterAt(
      truth.buses.find(({ id, phase }) => id === end.bus && phase === end.phase),
      end.harmonics,
      { quantity: 'current', line: 'l0' },
    ),
  );
  for (const meters of [metersAt(truth, 'b3'), currents]) {
    const result = await estimate(draft, { meters, sourceBuses: ['b5'], accuracyPercent: 0.01 });
    expect(
      result.injections.map(({ phase, harmonics }) => [
        phase,
        ...harmonics.map(({ amps }) => +amps.toFixed(2)),
      ]),
    ).toEqual([
      [1, 0, 0],
      [2, 9, 4],
      [3, 0, 0],
    ]);
    expect(result.scenarios[0].buses.map((bus) => bus.thdPercent)).toEqual(
      truth.buses.map((bus) => expect.closeTo(bus.thdPercent, 3)),
    );
  }
});

it("the case's own spectra weigh alike on a wye load and on a delta", async () => {
  const drawn = randomDraft(5, { buses: 3 });
  const drive = { kw: 400, kvar: 100, spectrum: 'drive' };
  const loads = [
    { id: 'wye', bus: 'b1', ...drive },
    { id: 'delta', bus: 'b2', connection: 'delta', ...drive },
  ];
  const draft = { ...drawn, model: 'three-phase', loads };
  const [truth] = runHarmonics(parseCase(draft)).scenarios;
  const [{ sourceBuses }] = (await estimate(draft, { meters: metersAt(truth, 'b0') })).scenarios;
  const [wye, delta] = sourceBuses.map(({ amps, loadAmps }) => amps / loadAmps);
  expect(Math.abs(delta / wye - 1)).toBeLessThan(0.25);
});

it('refuses a phase that the bus lacks', async () => {
  const draft = { ...randomDraft(5, { buses: 3 }), model: 'three-phase' };
  draft.buses.push({ id: 'spur', kv: 13.8 });
  draft.lines.push({ id: 'spur', from: 'b2', to: 'spur', phases: [1], rOhm: 1, xOhm: 1 });
  const meters = [{ bus: 'spur', phase: 3, quantity: 'voltage', harmonics: [{ order: 5, percent: 1 }] }];
  await expect(estimate(draft, { meters })).rejects.toThrow('has no phase 3');
});

describeWithReference('on published unbalanced feeders', () => {
  it.each([
    ['ieee13', ['632', '675', '634']],
    ['ieee37', ['701', '730', '738']],
  ])('%s is estimated from three meters, with its spectra hidden', async (name, buses) => {
    const source = importCase(referencePath('opendss', name, 'master.dss'));
    const [truth] = runHarmonics(source).scenarios;
    const [estimated] = (await estimate(withoutSpectra(source), { meters: metersAt(truth, ...buses) }))
      .scenarios;
    const errors = estimated.buses
      .map((bus, at) => Math.abs(bus.thdPercent / truth.buses[at].thdPercent - 1))
      .sort((a, b) => a - b);
    expect(errors[errors.length >> 1]).toBeLessThan(0.02);
    expect(errors.at(-1)).toBeLessThan(0.25);
    expect(shareCovered(estimated, truth)).toBeGreaterThan(0.9);
    expect(estimated.meters.filter(({ disagrees }) => disagrees)).toEqual([]);
  });
});
