import { combined, comtradeRecord } from '../meters/comtrade-writer.ts';
import { written } from '../meters/scratch-files.ts';
import { fuzz, mutateText } from './fuzzing.ts';
import { importMutant, mutateBytes } from './meter-reading.ts';

const words = [
  ',',
  '\r\n',
  '0',
  '-1',
  '1e308',
  '1e-308',
  '99999',
  '4294967296',
  'S',
  'BINARY',
  'FLOAT32',
  '0A',
  '/',
  ':',
  '\0',
  'NaN',
  '--- file type: DAT ---\n',
];
const records = ['ASCII', 'BINARY', 'BINARY32', 'FLOAT32'].flatMap((type) =>
  [{ revision: '' }, { revision: '2013', rate: 0 }].map((shape) => ({
    type,
    ...comtradeRecord({ ...shape, type, count: 150 }),
  })),
);

fuzz('COMTRADE survives damage', 300, (random) => {
  const { type, ...record } = records[random.below(records.length)];
  if (random.below(2)) record.cfg = mutateText(record.cfg, words, random);
  else
    record.dat =
      type === 'ASCII'
        ? Buffer.from(mutateText(record.dat.toString(), words, random))
        : mutateBytes(record.dat, random);
  if (random.below(3) === 0) {
    const whole = combined(record, type);
    return importMutant(written('mutant.cff', random.below(2) ? whole : mutateBytes(whole, random)), random);
  }
  written('mutant.dat', record.dat);
  return importMutant(written('mutant.cfg', record.cfg), random);
});
