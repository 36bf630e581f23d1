import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCase } from '../../core/case/parse.ts';
import { clockText } from '../../core/measurements/recording.ts';
import { SAMPLE_BUSES } from '../../core/measurements/sample-buses.ts';
import { READINGS_PER_WEEK, TEN_MINUTES } from '../../core/measurements/trend/aggregation.ts';
import { seededRandom } from '../../core/numeric/random.ts';
import { runHarmonics } from '../../core/studies/harmonics/run.ts';
import type { ScenarioResult } from '../../core/studies/harmonics/result.ts';
import plant from './cases/industrial-plant.json' with { type: 'json' };

const MONDAY = Date.UTC(2025, 2, 17);
const PHASES = [1, 2, 3];
/** How far each kind of drive is from its catalogue spectrum, so that measuring has something to find. */
const REAL_OVER_MODELLED: Record<string, number> = {
  'six-pulse-3-percent-choke': 1.12,
  'six-pulse-5-percent-choke': 0.85,
};

interface Column {
  name: string;
  value: number;
}

/** What an analyser on the secondary of the bus's transformer shows on one phase. */
function columnsAt({ buses, branches }: ScenarioResult, id: string, phase: number): Column[] {
  const bus = buses.find((candidate) => candidate.id === id);
  const feed = branches.find(({ list, to }) => list === 'transformers' && to === id);
  const primary = buses.find((candidate) => candidate.id === feed?.bus);
  if (!bus || !feed || !primary) throw new RangeError(`The example has no transformer into "${id}"`);
  return [
    { name: `U L${phase} avg [V]`, value: bus.volts * Math.hypot(1, bus.thdPercent / 100) },
    ...bus.harmonics.map(({ order, percent }) => ({ name: `U H${order} L${phase} avg [%]`, value: percent })),
    { name: `I L${phase} avg [A]`, value: (feed.rmsAmps * primary.kv) / bus.kv },
    ...feed.harmonics.map(({ order, amps }) => ({
      name: `I H${order} L${phase} avg [%]`,
      value: (100 * amps) / feed.amps,
    })),
  ];
}

/** From 0 on the night shift and at the weekend to 1 in full production, with an hour's ramp. */
function production(time: number): number {
  const hours = (time - MONDAY) / 3_600_000;
  return hours >= 5 * 24 ? 0 : Math.max(0, Math.min(1, (hours % 24) - 5, 23 - (hours % 24)));
}

function exportAt(bus: string, [full, night]: ScenarioResult[], seed: number): string {
  const random = seededRandom(seed);
  const [high, low] = [full, night].map((scenario) =>
    PHASES.flatMap((phase) => columnsAt(scenario, bus, phase)),
  );
  const rows = Array.from({ length: READINGS_PER_WEEK }, (_, row) => {
    const time = MONDAY + 1000 * TEN_MINUTES * row;
    const share = production(time) * (1 + 0.04 * Math.sin(row / 5));
    const cells = high.map(({ name, value }, at) => {
      const noise = 1 + (name.endsWith('[%]') ? 0.008 : 0.001) * random.normal();
      return ((low[at].value + share * (value - low[at].value)) * noise).toFixed(2);
    });
    return [clockText(time), ...cells].join(',');
  });
  return [
    'Simulated from the industrial-plant example: not a real recording',
    ['Time', ...high.map(({ name }) => name)].join(','),
    ...rows,
    '',
  ].join('\n');
}

/** Writes a simulated week of analyser exports for the industrial-plant example into a folder. */
export function writeSampleSurvey(folder: string): { path: string; bus: string; nominalVolts: number }[] {
  const source = parseCase(plant);
  const spectra = source.spectra.map(({ id, harmonics }) => ({
    id,
    harmonics: harmonics.map((harmonic) => ({
      ...harmonic,
      percent: harmonic.percent * (REAL_OVER_MODELLED[id] ?? 1),
    })),
  }));
  const { scenarios } = runHarmonics({ ...source, spectra });
  return source.buses
    .filter(({ id }) => SAMPLE_BUSES.includes(id))
    .map(({ id, kv }, index) => {
      const path = join(folder, `${id} (simulated).csv`);
      writeFileSync(path, exportAt(id, scenarios, index));
      return { path, bus: id, nominalVolts: Math.round(1000 * kv) };
    });
}
