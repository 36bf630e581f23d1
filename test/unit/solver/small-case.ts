import { parseCase } from '../../../core/case/parse.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';

/** An ideal 10 kV source at `a`, and a line of 1 + j2 Ω to `b`. Lists given replace these. */
export const smallDraft = (lists = {}) => ({
  format: 'sintonia-case/1',
  name: 'Small',
  frequencyHz: 60,
  buses: [
    { id: 'a', kv: 10 },
    { id: 'b', kv: 10 },
  ],
  sources: [{ id: 'grid', bus: 'a', voltagePu: 1 }],
  lines: [{ id: 'ab', from: 'a', to: 'b', rOhm: 1, xOhm: 2 }],
  ...lists,
});

export const smallCase = (lists) => parseCase(smallDraft(lists));
export const solveSmall = (lists) => runHarmonics(smallCase(lists)).scenarios[0];
export const byId = (items, id) => items.find((item) => item.id === id);
export const atOrder = (item, order) => item.harmonics.find((harmonic) => harmonic.order === order);
export const inject = (bus, ...orders) => [
  { id: 'probe', bus, harmonics: orders.map((order) => ({ order, amps: 1 })) },
];
export const PHASE_VOLTS = 10_000 / Math.sqrt(3);
