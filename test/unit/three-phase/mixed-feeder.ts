import { randomDraft } from '../../random-network.ts';

const GROUPS = [
  'Dyn11',
  'Dyn1',
  'Dyn5',
  'YNd1',
  'YNyn0',
  'YNyn6',
  'YNyn4',
  'Yyn0',
  'YNy0',
  'Dd0',
  'Dd2',
  'Dy11',
  'Dzn0',
  'ZNyn11',
];
const ORDERS = [2, 3, 4.5, 5, 7, 9, 11];
const CONNECTIONS = ['grounded-wye', 'delta', 'wye'];

/** A feeder with every kind of element, and every connection. */
export function mixedDraft(seed, options = {}) {
  const draft = randomDraft(seed, { buses: 8, transformers: GROUPS, orders: ORDERS, ...options });
  const currents = ORDERS.map((order) => ({ order, amps: 6 / order, degrees: 20 * order }));
  const models = ['power', 'current', 'impedance', 'exponential'];
  draft.loads.forEach((load, n) =>
    Object.assign(load, { connection: CONNECTIONS[(n + seed) % 3], voltageModel: models[n % 4] }),
  );
  draft.capacitors.forEach((bank, n) => (bank.connection = CONNECTIONS[n % 3]));
  draft.lines.forEach((line) =>
    Object.assign(line, {
      r0Ohm: 3 * line.rOhm,
      x0Ohm: 2.5 * line.xOhm,
      lengthKm: 2,
      earthROhmPerKm: 0.06,
      earthXOhmPerKm: 0.04,
    }),
  );
  draft.sources[0].background = [3, 5].map((order) => ({ order, percent: 1, degrees: 30 }));
  Object.assign(draft.sources[0], { degrees: 25, zeroSequenceRatio: 1.4 });
  Object.assign(draft.transformers[0], {
    noLoadLossKw: 3,
    magnetisingPercent: 1,
    toGroundingROhm: 0.001,
    shiftDegrees: 7,
    zeroSequenceRatio: 0.9,
  });
  draft.buses.push({ id: 'far', kv: 13.8 });
  draft.loads.push(
    { id: 'motor', bus: 'far', kw: 300, kvar: 150, harmonicModel: 'motor', connection: 'delta' },
    {
      id: 'mixed',
      bus: 'far',
      kw: 100,
      kvar: 50,
      harmonicModel: 'mixed',
      kv: 14.4,
      minVoltagePu: 0.98,
      lowVoltagePu: 0.5,
    },
    {
      id: 'table',
      bus: 'b2',
      kw: 90,
      kvar: 20,
      connection: 'delta',
      impedances: [{ order: 5, rOhm: 900, xOhm: 400 }],
    },
  );
  draft.generators.push(
    { id: 'pv', bus: 'b3', kind: 'pv', kw: 200, spectrum: 'drive', connection: 'delta' },
    {
      id: 'set',
      bus: 'b4',
      kw: 200,
      kvar: 50,
      ratedKva: 300,
      emfSpectrum: 'drive',
      connection: CONNECTIONS[seed % 3],
    },
  );
  return {
    ...draft,
    seriesImpedances: [
      { id: 'choke', from: 'b1', to: 'far', rOhm: 0.1, xlOhm: 2, xcOhm: 0.5, parallelROhm: 80 },
    ],
    regulators: [{ id: 'oltc', transformer: 't1', voltagePu: 1.04, dropROhm: 0.001 }],
    reactors: CONNECTIONS.map((connection) => ({
      id: connection,
      bus: 'b2',
      rOhm: 40,
      xOhm: 4000,
      connection,
    })),
    filters: ['tuned', 'high-pass', 'c-type'].map((kind, n) => ({
      id: kind,
      bus: 'b5',
      kind,
      kvar: 200,
      tunedOrder: 4.7 + n,
      quality: 20,
      connection: CONNECTIONS[n],
    })),
    injections: [{ id: 'furnace', bus: 'b6', harmonics: currents }],
    activeFilters: [{ id: 'apf', bus: 'b7', currents: [{ harmonics: currents }] }],
    scenarios: [
      { id: 'peak' },
      { id: 'night', loadScale: 0.3, generationScale: 0, outOfService: [{ list: 'buses', id: 'lv2' }] },
    ],
  };
}
