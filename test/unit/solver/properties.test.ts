import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { solveHarmonicFlow } from '../../../core/harmonics/flow.ts';
import { solveState } from '../../../core/harmonics/state.ts';
import { HarmonicSystem } from '../../../core/harmonics/system.ts';
import { solveLoadFlow } from '../../../core/load-flow/load-flow.ts';
import { sequenceOf } from '../../../core/network/device.ts';
import { buildNetwork } from '../../../core/network/network.ts';
import { sumOf } from '../../../core/numeric/extremes.ts';
import { seededRandom } from '../../../core/numeric/random.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { randomCase, randomDraft } from '../../random-network.ts';

const groups = fc.array(fc.constantFrom('YNyn0', 'Dyn1', 'Dyn11', 'YNd1', 'Dd0', 'Yzn5', 'YNyn6'), {
  maxLength: 3,
});
const shapes = fc.record({
  buses: fc.integer({ min: 3, max: 25 }),
  ties: fc.integer({ min: 0, max: 6 }),
  generators: fc.integer({ min: 0, max: 1 }),
  transformers: groups,
  idealSource: fc.boolean(),
  orders: fc.constant([2, 3, 5, 7, 7.5, 11, 49]),
});

const forNetworks = (check) => fc.assert(fc.property(fc.nat(), shapes, check), { seed: 7, numRuns: 40 });
const largest = (values) => Math.max(...Array.from(values, Math.abs));
const gap = (a, b) => largest(Array.from(a, (value, i) => value - b[i])) / largest(b);

test('what sources and generators deliver is what loads and losses take', () => {
  forNetworks((seed, shape) => {
    const source = randomCase(seed, shape);
    const [{ sources, generators, banks, lossKw, lossKvar }] = runHarmonics(source).scenarios;
    const delivered = (key) => sumOf([...sources, ...generators], (flow) => flow[key]);
    const loads = (key) => sumOf(source.loads, (load) => load[key]);
    expect(delivered('kw')).toBeCloseTo(loads('kw') + lossKw, 3);
    expect(delivered('kvar')).toBeCloseTo(loads('kvar') + lossKvar + sumOf(banks, ({ kvar }) => kvar), 3);
  });
});

test('the currents at every node add up to zero at every order', () => {
  forNetworks((seed, shape) => {
    const { state, amps } = solveHarmonicFlow(solveState(buildNetwork(randomCase(seed, shape))));
    const terminals = state.network.devices.flatMap((device) => device.terminals);
    for (const currents of amps) {
      const sums = new Float64Array(2 * state.network.nodes.length);
      currents.forEach((part, i) => (sums[2 * terminals[i >> 1] + (i % 2)] += part));
      expect(largest(sums)).toBeLessThan(1e-5);
    }
  });
});

test('the transfer impedance from i to j in positive sequence is that from j to i in negative', () => {
  forNetworks((seed, shape) => {
    const system = new HarmonicSystem(solveState(buildNetwork(randomCase(seed, shape))));
    const last = system.state.network.nodes.length - 1;
    const forward = system
      .factor(6.3, 'positive')
      .impedances(1)
      .slice(2 * last);
    const backward = system.factor(6.3, 'negative').impedances(last).slice(2, 4);
    expect(largest([forward[0] - backward[0], forward[1] - backward[1]])).toBeLessThan(1e-9);
  });
});

test('the voltages of two injections add', () => {
  forNetworks((seed, shape) => {
    const draft = randomDraft(seed, shape);
    const loads = draft.loads.map(({ spectrum, ...load }) => load);
    const one = { id: 'one', bus: 'b1', harmonics: [{ order: 5, amps: 3, degrees: 20 }] };
    const two = { id: 'two', bus: draft.buses.at(-1).id, harmonics: [{ order: 5, amps: 7, degrees: -110 }] };
    const volts = (...injections) =>
      solveHarmonicFlow(solveState(buildNetwork(parseCase({ ...draft, loads, injections })))).volts[1];
    const [a, b] = [volts(one), volts(two)];
    expect(
      gap(
        a.map((value, i) => value + b[i]),
        volts(one, two),
      ),
    ).toBeLessThan(1e-10);
  });
});

/** Y as the real matrix [G −B; B G], interleaved, straight from the devices' stamps. */
function denseAdmittance({ network, models }, order) {
  const dense = Matrix.zeros(2 * network.nodes.length, 2 * network.nodes.length);
  const add = (row, column, value) => dense.set(row, column, dense.get(row, column) + value);
  network.devices.forEach(({ terminals }, d) => {
    const y = new Float64Array(2 * terminals.length ** 2);
    models[d].admittance?.(order, sequenceOf(order), y);
    terminals.forEach((i, row) =>
      terminals.forEach((j, column) => {
        const [g, b] = y.slice(2 * (row * terminals.length + column));
        add(2 * i, 2 * j, g);
        add(2 * i, 2 * j + 1, -b);
        add(2 * i + 1, 2 * j, b);
        add(2 * i + 1, 2 * j + 1, g);
      }),
    );
  });
  return dense;
}

test('the sparse solution is the dense one', () => {
  forNetworks((seed, shape) => {
    const state = solveState(buildNetwork(randomCase(seed, { ...shape, idealSource: false })));
    const random = seededRandom(seed);
    const amps = Float64Array.from({ length: 2 * state.network.nodes.length }, () => random.normal());
    for (const order of [3, 5, 13]) {
      const dense = solve(denseAdmittance(state, order), Matrix.columnVector([...amps])).to1DArray();
      expect(gap(new HarmonicSystem(state).factor(order).respond(amps.slice()), dense)).toBeLessThan(1e-9);
    }
  });
});

test('power summation takes the radial feeders, and agrees with Newton', () => {
  forNetworks((seed, shape) => {
    const network = buildNetwork(randomCase(seed, shape));
    const flow = solveLoadFlow(network);
    expect(flow.method).toBe(shape.ties + shape.generators === 0 ? 'power-summation' : 'newton');
    expect(gap(flow.volts, solveLoadFlow(network, { newtonOnly: true }).volts)).toBeLessThan(1e-9);
  });
});
