import { describe, expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { eigenvalues } from '../../../core/numeric/complex-eigenvalues.ts';
import { add, complex, magnitude, multiply, subtract, ZERO } from '../../../core/numeric/complex.ts';
import { seededRandom } from '../../../core/numeric/random.ts';
import { runStudy } from '../../../core/studies/studies.ts';
import { randomDraft } from '../../random-network.ts';
import {
  analyse,
  coarse,
  codesOf,
  fault,
  feeder,
  feederFilters,
  plant,
  simulate,
  usage,
} from './networks.ts';

const together = ({ scenarios }) => scenarios[0].states[0].loops.at(-1);

test.each([3, 5, 9])('the eigenvalues of a %i-row matrix give the traces of its powers', (size) => {
  const random = seededRandom(size);
  const matrix = Array.from({ length: size }, () =>
    Array.from({ length: size }, () => complex(random.normal(), random.normal())),
  );
  const values = eigenvalues(matrix);
  let [power, powers] = [matrix, values];
  for (let exponent = 1; exponent <= size; exponent++) {
    const trace = power.map((row, i) => row[i]).reduce(add);
    expect(magnitude(subtract(trace, powers.reduce(add))) / Math.max(...powers.map(magnitude))).toBeLessThan(
      1e-9,
    );
    power = power.map((row) =>
      row.map((_, j) => row.reduce((sum, value, k) => add(sum, multiply(value, matrix[k][j])), ZERO)),
    );
    powers = powers.map((value, k) => multiply(value, values[k]));
  }
});

describe('the margins foretell the simulation', () => {
  const withTriplens = randomDraft(5, { buses: 4, transformers: ['Dyn11'], orders: [3, 5, 9] });
  const loops = {
    'one filter, unsmoothed as in the thesis': [plant(), [{ bus: 'plant', smoothingSeconds: 0 }]],
    'one filter whose delay is not compensated': [
      plant(),
      [{ bus: 'grid', delaySeconds: 3e-4, delayCompensation: false }],
    ],
    'two coupled filters': [feeder, feederFilters({ smoothingSeconds: 0.02 })],
    'the zero sequence behind a transformer': [withTriplens, [{ bus: 'lv0', smoothingSeconds: 0.01 }]],
  };

  test.each(Object.keys(loops))('%s', (name) => {
    const [draft, places] = loops[name];
    const at = (gainSiemens) => ({
      stepSeconds: 5e-5,
      filters: places.map((place) => ({
        ...place,
        maxAmps: draft === withTriplens ? 2000 : 100,
        strategy: 'fixed-gain',
        gainSiemens,
      })),
    });
    const critical = 0.1 * together(analyse(draft, at(0.1))).gainMargin;
    const unstable = analyse(draft, at(1.15 * critical));
    expect(together(unstable).stable).toBe(false);
    expect(unstable.compliant).toBe(false);
    expect(together(unstable).gainMargin).toBeCloseTo(1 / 1.15, 2);

    const diverging = simulate(draft, { ...at(1.15 * critical), endSeconds: 1.5 });
    expect(diverging.scenarios[0].outcome).toBe('oscillating');
    expect(diverging.compliant).toBe(false);
    const [stable] = simulate(draft, { ...at(0.85 * critical), endSeconds: 1.5 }).scenarios;
    expect(['settled', 'settling']).toContain(stable.outcome);
    expect(stable.filters.some(({ limited }) => limited)).toBe(false);
  });

  test('with a PWM inverter and its current loop', () => {
    const at = (gainSiemens) => ({
      filters: [
        {
          bus: 'plant',
          maxAmps: 60,
          model: 'inverter',
          strategy: 'fixed-gain',
          smoothingSeconds: 0,
          gainSiemens,
        },
      ],
    });
    for (const [gain, stable] of [
      [0.02, true],
      [0.3, false],
    ]) {
      expect(together(analyse(plant(), at(gain))).stable).toBe(stable);
      expect(simulate(plant(), { ...at(gain), endSeconds: 0.8 }).scenarios[0].outcome).toBe(
        stable ? 'settled' : 'oscillating',
      );
    }
  });

  test('the step response ends at the sensitivity of its order', () => {
    const result = analyse(plant(), {
      filters: [{ bus: 'plant', maxAmps: 50, strategy: 'fixed-gain', gainSiemens: 0.05 }],
    });
    const {
      step,
      loci: [locus],
    } = together(result);
    [-5, 7, -11].forEach((order, k) => {
      const p = locus.orders.indexOf(order);
      expect(step.shares[k].at(-1) * Math.hypot(1 + locus.re[p], locus.im[p])).toBeCloseTo(1, 1.7);
    });
  });
});

describe('with the derived gains', () => {
  const result = analyse(feeder, { filters: feederFilters(), events: fault(1) });
  const [{ states }] = result.scenarios;

  test('each filter alone and both together have margin, before and after the fault', () => {
    expect(states.map(({ fromSeconds }) => fromSeconds)).toEqual([0, 1]);
    for (const { loops } of states) {
      expect(loops.map(({ buses }) => buses)).toEqual([['7'], ['24'], ['7', '24']]);
      for (const { stable, gainMargin, phaseMarginDegrees } of loops)
        expect([stable, gainMargin > 1.5, phaseMarginDegrees > 20]).toEqual([true, true, true]);
    }
  });

  test('the identified plant is the scanned one within 0.5 %', () => {
    for (const { plants } of states) {
      expect(plants).toHaveLength(3 * 8);
      expect(Math.max(...plants.map(({ errorPercent }) => errorPercent))).toBeLessThan(0.5);
    }
  });

  test("the 5th's impedances have the angles of the thesis's table 4.3", () => {
    const fifth = states[0].plants.filter(({ order }) => order === 5);
    expect(Math.abs(fifth[0].identified.degrees - 36)).toBeLessThan(5);
    expect(Math.abs(fifth[1].identified.degrees + 108)).toBeLessThan(5);
  });
});

test('the plant is identified across a phase shift and in the zero sequence, in each scenario', () => {
  const draft = randomDraft(2, { buses: 5, transformers: ['Dyn11'], orders: [3, 5, 7] });
  const scenarios = [{ id: 'day' }, { id: 'night', loadScale: 0.2 }];
  const filters = [
    { bus: 'b3', maxAmps: 20 },
    { bus: 'lv0', maxAmps: 300 },
  ];
  const result = analyse({ ...draft, scenarios }, { ...coarse, filters });
  expect(result.scenarios.map(({ id }) => id)).toEqual(['day', 'night']);
  for (const {
    states: [{ plants }],
  } of result.scenarios) {
    expect(plants).toHaveLength(3 * 3);
    expect(Math.max(...plants.map(({ errorPercent }) => errorPercent))).toBeLessThan(0.5);
  }
});

describe('a placement whose filter must reverse its own voltage', () => {
  const limits = { thdPercent: 2 };
  const draft = plant({
    lines: [{ ...plant().lines[0], xOhm: 2 }],
    loads: [],
    capacitors: [],
    injections: [{ id: 'drive', bus: 'plant', harmonics: [{ order: 5, amps: 22 }] }],
  });
  const place = (candidates, more = {}) => {
    const source = parseCase({
      ...draft,
      studies: [{ id: 'place', kind: 'active-placement', limits, candidates, maxDevices: 1, ...more }],
    });
    return runStudy(source, source.studies[0]);
  };

  test('is warned of, where one beside the load is not', async () => {
    const upstream = await place(['grid']);
    expect(upstream.unstableBuses).toEqual(['grid']);
    expect(codesOf(upstream)).toContain('unstable-placement');
    expect((await place(['plant'])).unstableBuses).toEqual([]);
  });

  test('gives way to the next bus when unstable ones are excluded, and stays if no other will do', async () => {
    // Counted in amps, the upstream bus is cheaper than one at a lower voltage.
    const spur = { id: 'spur', from: 'plant', to: 'low', ratedKva: 5000, rPercent: 1, xPercent: 5 };
    const network = { ...draft, buses: [...draft.buses, { id: 'low', kv: 4.16 }], transformers: [spur] };
    const at = (more) => {
      const study = {
        id: 'place',
        kind: 'active-placement',
        limits,
        candidates: ['grid', 'low'],
        maxDevices: 1,
      };
      const source = parseCase({ ...network, studies: [{ ...study, ...more }] });
      return runStudy(source, source.studies[0]);
    };
    const busesOf = ({ plans }) => plans[0].devices.map(({ bus }) => bus);
    expect(busesOf(await at({}))).toEqual(['grid']);
    const avoiding = await at({ excludeUnstable: true });
    expect([busesOf(avoiding), avoiding.unstableBuses]).toEqual([['low'], []]);
    expect(codesOf(avoiding)).toContain('unstable-buses-avoided');
    expect((await place(['grid'], { excludeUnstable: true })).unstableBuses).toEqual(['grid']);
  });

  test('is held by the supervisor, which sends the current itself and says so', () => {
    const result = simulate(draft, {
      limits,
      filters: [{ bus: 'grid', maxAmps: 60 }],
      supervisor: true,
      endSeconds: 1.5,
    });
    expect(usage(result.scenarios[0].buses, { ...limits, ihdPercent: 2 })).toBeLessThan(1);
    expect(codesOf(result)).toContain('supervisor-sends-currents');
  });
});
