import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { polar, magnitude, subtract } from '../../../core/numeric/complex.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { runScan } from '../../../core/studies/scan/run.ts';
import { examples } from '../../../projects/examples/examples.ts';
import { randomDraft } from '../../random-network.ts';
import { mixedDraft } from './mixed-feeder.ts';

const bothModes = (draft) => [parseCase(draft), parseCase({ ...draft, model: 'three-phase' })];
const gap = (a, b) => magnitude(subtract(polar(a.volts, a.degrees), polar(b.volts, b.degrees)));

function expectSameAnswer(draft) {
  const [balanced, threePhase] = bothModes(draft).map((source) => runHarmonics(source));
  expect(threePhase.compliant).toBe(balanced.compliant);
  balanced.scenarios.forEach((one, s) => {
    const three = threePhase.scenarios[s];
    expect(three.buses).toHaveLength(3 * one.buses.length);
    let worstPu = 0;
    three.buses.forEach((node, index) => {
      const bus = one.buses[Math.floor(index / 3)];
      const pairs = [[bus, node], ...bus.harmonics.map((harmonic, k) => [harmonic, node.harmonics[k]])];
      for (const [a, b] of pairs) {
        worstPu = Math.max(worstPu, (node.phase === 1 ? gap(a, b) : Math.abs(a.volts - b.volts)) / bus.volts);
      }
    });
    expect(worstPu).toBeLessThan(1e-8);
    for (const key of ['lossKw', 'lossKvar', 'harmonicLossKw']) {
      expect(Math.abs(three[key] - one[key]), key).toBeLessThan(1e-5 * (1 + Math.abs(one[key])));
    }
    for (const bank of three.banks) {
      expect(bank.duty.kvarPercent).toBeCloseTo(
        one.banks.find(({ id }) => id === bank.id).duty.kvarPercent,
        5,
      );
    }
  });
}

describe('a balanced case solved as three-phase gives the same answer', () => {
  test.each(examples.map((example) => [example.id, example]))('in the example %s', async (_, example) => {
    const { default: draft } = await example.load();
    if (draft.model !== 'three-phase') expectSameAnswer(draft);
  });

  test.each([
    ['radial', 1, {}],
    ['meshed', 2, { ties: 3 }],
    ['on an ideal source', 3, { idealSource: true }],
    ['with generators that hold their voltage', 4, { generators: 2, ties: 1 }],
  ])('with every element: %s', (_, seed, options) => expectSameAnswer(mixedDraft(seed, options)));

  test.each([
    { operatingPoint: 'nominal' },
    { shunts: 'constant-power' },
    { skinEffect: true, longLines: true },
  ])('assuming %o', (assumptions) => expectSameAnswer({ ...mixedDraft(5), assumptions }));

  test('with generators at their reactive limits', () => {
    const draft = mixedDraft(6, { generators: 2 });
    Object.assign(draft.generators[0], { voltagePu: 1.05, maxKvar: 100, connection: 'delta' });
    draft.generators.push({ ...draft.generators[0], id: 'twin', maxKvar: 300, connection: 'grounded-wye' });
    expectSameAnswer(draft);
  });

  test('with a switched capacitor', () => {
    const draft = mixedDraft(7);
    draft.capacitors.push({ id: 'stepped', bus: 'b1', kvar: 1800, steps: 6, stepsOn: 0 });
    draft.capacitorControls = [
      { id: 'pf', capacitor: 'stepped', senses: 'kvar', line: 'l0', on: -100, off: -600 },
    ];
    expectSameAnswer(draft);
  });

  test('on an ungrounded system, where triplens have no path', () => {
    const draft = randomDraft(8, { transformers: ['Dy11', 'Dd0'], orders: [3, 5] });
    draft.loads = draft.loads.map((load) => ({ ...load, harmonicModel: 'none', spectrum: 'drive' }));
    draft.capacitors = [];
    expectSameAnswer(draft);
    expect(runHarmonics(bothModes(draft)[1]).notes.map(({ code }) => code)).toContain('triplens-blocked');
  });

  test.each(['positive', 'negative', 'zero'])('in a scan of %s sequence', (sequence) => {
    const [balanced, threePhase] = bothModes(mixedDraft(9)).map((source) =>
      runScan(source, { bus: 'lv0', sequence, toOrder: 15, scenarios: ['peak'] }),
    );
    balanced.points.forEach(({ ohms }, index) =>
      expect(threePhase.points[index].ohms / ohms).toBeCloseTo(1, 7),
    );
    expect(threePhase.resonances.map(({ order }) => order.toFixed(3))).toEqual(
      balanced.resonances.map(({ order }) => order.toFixed(3)),
    );
  });
});
