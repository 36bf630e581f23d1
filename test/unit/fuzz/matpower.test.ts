import { readFileSync } from 'node:fs';
import { parseCase } from '../../../core/case/parse.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { parseMatpower } from '../../../projects/formats/matpower/read.ts';
import { assertFinite, fuzz, mutateText } from './fuzzing.ts';

const feeder = readFileSync(new URL('../matpower/fixtures/feeder.m', import.meta.url), 'utf8');
const words = [
  ...`[](){};:,'"%^*/-=.\n\t0129`,
  '...',
  '%{',
  'end',
  '\nif 1\n',
  '\nif mpc.baseMVA > 1\n',
  '\nelse\n',
  '\nend\n',
  'NaN',
  'Inf',
  '1e308',
  '1e-320',
  'mpc.bus',
  'sqrt(',
  'constructor',
  '[]',
  'é',
];

fuzz('MATPOWER files are solved or refused', 1500, (random) => {
  const { draft } = parseMatpower(mutateText(feeder, words, random), 'fuzz.m');
  assertFinite(runHarmonics(parseCase(draft)));
});
