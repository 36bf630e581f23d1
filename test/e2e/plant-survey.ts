import { writeFileSync } from 'node:fs';
import { parseCase } from '../../core/case/parse.ts';
import { runHarmonics } from '../../core/studies/harmonics/run.ts';
import { exportText } from '../unit/meters/export-writer.ts';

/**
 * Writes a week's export for each of some buses, as analysers on the case's first scenario would give it, and
 * returns the paths. Each file is named after its bus, and has the current of the transformer that feeds it.
 */
export function writeSurvey(draft, buses, pathOf) {
  const [{ buses: solved, branches }] = runHarmonics(parseCase(draft)).scenarios;
  return buses.map((id) => {
    const bus = solved.find((candidate) => candidate.id === id);
    const feed = branches.find(({ list, to }) => list === 'transformers' && to === id);
    const current = feed && {
      fundamental: (feed.amps * solved.find((candidate) => candidate.id === feed.bus).kv) / bus.kv,
      harmonics: feed.harmonics.map(({ order, amps }) => ({ order, percent: (100 * amps) / feed.amps })),
    };
    const path = pathOf(`${id} week.csv`);
    writeFileSync(
      path,
      exportText({ voltage: { fundamental: bus.volts, harmonics: bus.harmonics }, current, swing: 0.02 }),
    );
    return path;
  });
}
