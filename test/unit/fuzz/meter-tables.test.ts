import { exportText } from '../meters/export-writer.ts';
import { written } from '../meters/scratch-files.ts';
import { distorted, wave } from '../meters/waves.ts';
import { fuzz, mutateText } from './fuzzing.ts';
import { importMutant } from './meter-reading.ts';

const words = [
  ';',
  ',',
  '\t',
  '"',
  '\n',
  '\r',
  ' ',
  '-',
  '0',
  '1e39',
  '1e-320',
  '99999999999999',
  '%',
  '[kV]',
  'H0',
  'THD',
  'L2',
  '13/13/13',
  '24:60',
  'PM',
  '\0',
  '__proto__',
  'Order',
  'Phase',
  'Flag',
  '(',
  '°',
];
const channel = {
  fundamental: 230,
  harmonics: [
    { order: 3, percent: 1 },
    { order: 5, percent: 4 },
  ],
};
const lines = (header, count, row) => [header, ...Array.from({ length: count }, (_, n) => row(n))].join('\n');

const tables = [
  exportText({ voltage: channel, current: channel, rows: 4 }),
  lines(
    '\tVoltage L1\t\t\nTime\tTHD\tH1\tH5\n\t%\tV\t',
    5,
    (n) => `0${n + 1}/02/24 11:50 PM\t3%\t1.000,5\t,${n}7`,
  ),
  lines(
    'Time,Phase,Order,Current [A],Angle [deg]',
    8,
    (n) => `25-Mar-2024 10:${n >> 2}0,${'AB'[n & 1]},${n & 2 ? 5 : 1},${n & 2 ? 3 : 90},${n}`,
  ),
  lines('Harmonic;Va', 4, (n) => `${2 * n + 1};${100 / (1 + 9 * n)}`),
  lines('t [ms]  Va [V]', 40, (n) => `${n}  ${wave(distorted, 50)(n / 1000).toFixed(1)}`),
  lines('Sample rate: 1 kHz\nIa', 40, (n) => wave(distorted, 60)(n / 1000).toFixed(1)),
];

fuzz('meter tables survive damage', 500, (random) =>
  importMutant(written('mutant.csv', mutateText(tables[random.below(tables.length)], words, random)), random),
);
