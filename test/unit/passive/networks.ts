import { parseCase } from '../../../core/case/parse.ts';
import { seededRandom } from '../../../core/numeric/random.ts';
import { randomDraft } from '../../random-network.ts';

const scenarios = [
  { id: 'peak', hoursPerYear: 2000, loadScale: 1 },
  { id: 'light', hoursPerYear: 6000, loadScale: 0.35 },
];

function unbalanced(draft) {
  draft.model = 'three-phase';
  draft.loads.forEach((load, index) => {
    if (index % 3 === 0)
      Object.assign(load, { phases: [1 + ((index / 3) % 3)], kw: load.kw / 2, kvar: load.kvar / 2 });
    if (index % 3 === 1) load.connection = 'delta';
  });
}

/** Each changes a random feeder into one kind of network that the searches must handle. */
const kinds = {
  radial: [{}, () => {}],
  meshed: [{ ties: 3, orders: [2, 3, 5, 7, 11] }, () => {}],
  'ideal source': [
    { idealSource: true },
    (draft) => (draft.sources[0].background = [{ order: 5, percent: 1 }]),
  ],
  'constant-power shunts': [
    { orders: [3, 5, 7, 9] },
    (draft) => (draft.assumptions = { shunts: 'constant-power' }),
  ],
  'no load flow': [{ ties: 1 }, (draft) => (draft.assumptions = { operatingPoint: 'nominal' })],
  'transformers and triplens': [{ transformers: ['Dyn1', 'Yd1'], orders: [3, 5, 7] }, () => {}],
  'mixed load models': [
    {},
    (draft) =>
      draft.loads.forEach((load, index) => {
        load.voltageModel = ['power', 'current', 'impedance'][index % 3];
        if (index % 4 === 0) load.harmonicModel = 'motor';
      }),
  ],
  'a bus out of service': [
    {},
    (draft) =>
      (draft.scenarios = [
        scenarios[0],
        { ...scenarios[1], outOfService: [{ list: 'buses', id: draft.buses.at(-1).id }] },
      ]),
  ],
  'three-phase, unbalanced': [{ buses: 6, ties: 1, orders: [3, 5, 7] }, unbalanced],
  'three-phase, ungrounded': [
    { buses: 5, transformers: ['Yd1'], orders: [3, 5, 7] },
    (draft) => {
      draft.model = 'three-phase';
      for (const element of [...draft.loads, ...draft.capacitors])
        if (element.bus === 'lv0') element.connection = 'delta';
    },
  ],
  generators: [{ generators: 1, ties: 2 }, () => {}],
  regulator: [
    { transformers: ['Dyn1'] },
    (draft) => (draft.regulators = [{ id: 'tap', transformer: 't0', voltagePu: 1.02, bandPercent: 1 }]),
  ],
  interharmonics: [{ orders: [5, 6.4, 7] }, () => {}],
};

export const networkKinds = Object.keys(kinds);
/** Where the load flow cannot be enclosed. */
export const unboundedKinds = ['generators', 'regulator', 'interharmonics'];

export function testNetwork(kind, seed) {
  const [options, change] = kinds[kind];
  const draft = { ...randomDraft(seed, { buses: 8, ...options }), scenarios };
  change(draft);
  return parseCase(draft);
}

/** Filters of every kind, some tuned just off an order so that they resonate with the network or each other. */
export function randomOptions(seed, count) {
  const random = seededRandom(seed);
  const branch = () => {
    const kind = ['tuned', 'tuned', 'detuned', 'high-pass', 'c-type'][random.below(5)];
    const sharp = kind === 'tuned' || kind === 'detuned';
    return {
      kind,
      kvar: 60 + random.below(300),
      tunedOrder: [2.9, 4.7, 5, 5.3, 6.6, 7.4, 11][random.below(7)],
      quality: sharp ? 10 + random.below(90) : 1 + random.below(5),
    };
  };
  return Array.from({ length: count }, (_, index) => ({
    id: `option ${index}`,
    branches: index === 0 ? [branch(), branch()] : [branch()],
  }));
}

export const lastBuses = (source, count) => source.buses.slice(-count).map(({ id }) => id);

/** Runs tasks on copies of their inputs and in reverse order, as other threads might. */
export const otherThreads = (threads) => ({
  threads,
  progress: () => {},
  spread: async (task, inputs) =>
    structuredClone(inputs)
      .reverse()
      .map((input) => structuredClone(task.run(input)))
      .reverse(),
});
