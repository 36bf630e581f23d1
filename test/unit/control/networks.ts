import { parseCase } from '../../../core/case/parse.ts';
import { countsOf } from '../../../core/studies/control/recording/waveforms.ts';
import { runControl } from '../../../core/studies/control/run.ts';
import { runStability } from '../../../core/studies/control/stability/run.ts';
import { validationCase } from '../../validation/comparison.ts';

export const feeder = validationCase('control-18').source;
export const limits = { thdPercent: 5, ihdPercent: 3 };

/** One step a sample. It is five times faster, and enough where only the control is under test. */
export const coarse = { stepSeconds: 1e-4 };

export const feederFilters = (changes = {}) =>
  ['7', '24'].map((bus) => ({ bus, maxAmps: 46.19, ...changes }));

/** The fault of the thesis, which leaves the two filters side by side. */
export const fault = (atSeconds) => [
  { kind: 'line', atSeconds, line: '23-24', closed: false },
  { kind: 'tie', atSeconds, from: '8', to: '24' },
];

/** A source, a line and a plant whose bank resonates near the 7th. */
export function plant(changes = {}) {
  return {
    format: 'sintonia-case/1',
    name: 'Plant',
    frequencyHz: 60,
    buses: ['grid', 'plant'].map((id) => ({ id, kv: 13.8 })),
    sources: [{ id: 'utility', bus: 'grid', voltagePu: 1, shortCircuitMva: 100, xOverR: 8 }],
    lines: [{ id: 'feeder', from: 'grid', to: 'plant', rOhm: 0.3, xOhm: 0.8 }],
    loads: [{ id: 'motors', bus: 'plant', kw: 2000, kvar: 900 }],
    capacitors: [{ id: 'bank', bus: 'plant', kvar: 1200 }],
    injections: [
      {
        id: 'drive',
        bus: 'plant',
        harmonics: [
          { order: 5, amps: 18 },
          { order: 7, amps: 9, degrees: 40 },
          { order: 11, amps: 5 },
        ],
      },
    ],
    ...changes,
  };
}

/** The settings pass through the case's own checks, as a user's would. */
function withStudy(draft, settings) {
  const source = parseCase({ ...draft, studies: [{ id: 'study', limits, ...settings }] });
  return [source, source.studies[0]];
}

export const simulate = (draft, settings) =>
  runControl(...withStudy(draft, { kind: 'control', ...settings }));
export const analyse = (draft, settings) =>
  runStability(...withStudy(draft, { kind: 'stability', ...settings }));

/** The coarse run of the feeder's two filters. `filters` changes both. */
export const onFeeder = ({ filters, ...settings }) =>
  simulate(feeder, { ...coarse, filters: feederFilters(filters), ...settings });

/** The coarse run of one filter at the plant. */
export const atPlant = (maxAmps, settings) =>
  simulate(plant(), { ...coarse, filters: [{ bus: 'plant', maxAmps }], ...settings });

/** Every converter of the feeder goes to a share of its size. */
export const scaledConverters = (scale, atSeconds = 0) =>
  feeder.injections.map(({ id }) => ({ kind: 'injection', atSeconds, injection: id, scale }));

export const codesOf = ({ notes }) => notes.map(({ code }) => code);
export const busOf = ({ buses }, id) => buses.find((bus) => bus.id === id);
export const worstThd = ({ buses }) => Math.max(...buses.map(({ thdPercent }) => thdPercent));
export const totalAmps = ({ filters }) => filters.reduce((sum, { amps }) => sum + amps, 0);

/** The largest share of a limit that any of the buses uses. */
export function usage(buses, { thdPercent, ihdPercent } = limits) {
  return Math.max(
    ...buses.flatMap((bus) => [
      bus.thdPercent / thdPercent,
      ...bus.harmonics.map(({ percent }) => percent / ihdPercent),
    ]),
  );
}

/** A trace's value for the last cycle that ends by a time. */
export const valueAt = ({ traces }, series, seconds) =>
  series[traces.seconds.findLastIndex((at) => at <= seconds)];

/** One recorded channel, as pairs of time and value. */
export function wave({ waveforms }, bus, phase = 'a', quantity = 'volts') {
  const channel = waveforms.channels.find(
    (each) => each.bus === bus && each.phase === phase && each.quantity === quantity,
  );
  return Array.from(countsOf(channel), (count, n) => [
    waveforms.startSeconds + n / waveforms.sampleHz,
    count * channel.scale,
  ]);
}
