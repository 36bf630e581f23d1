import { readMeter } from '../../../electron/workers/measurement-jobs.ts';
import { presentMeasurement } from '../../../core/measurements/present/measurement.ts';
import { assertFinite } from './fuzzing.ts';

const standards = [undefined, 'ieee-519-2022', 'prodist-8', 'en-50160'];

/** Reads, judges and presents a file as an import does. A reading may be missing, but no figure may be NaN. */
export async function importMutant(path, random) {
  const settings = { standard: standards[random.below(standards.length)], shortCircuitAmps: 5000 };
  const options = { skipBadRows: random.below(3) === 0 };
  const { recording, assessment } = await readMeter({ path, options, settings }, { progress() {} });
  assertFinite(assessment);
  const times = [
    ...recording.timelines.map((timeline) => timeline.times),
    ...recording.captures.map((capture) => capture.seconds),
  ];
  if (!times.every((all) => all.every(Number.isFinite))) throw new Error('A time is not finite');
  const shown = JSON.stringify(
    presentMeasurement({ id: '', name: '', fileName: '', settings, assessment })[0].blocks[0],
  );
  if (shown.includes('NaN')) throw new Error(`The verdict holds NaN: ${shown}`);
}

const edges = [
  0, 1, -1, 64, 0x7fff, 0x8000, 0x7fff_ffff, -0x8000_0000, 0x7ff0_0000, 0x7f80_0000, 0x7fc0_0000,
];

/** Flips bits, plants edge values in whole words, copies words about, and sometimes cuts the end off. */
export function mutateBytes(source, random) {
  const bytes = Buffer.from(source);
  for (let changes = 1 + random.below(4); changes > 0; changes--) {
    const at = random.below(bytes.length - 4);
    const kind = random.below(3);
    if (kind === 0) bytes[at] ^= 1 << random.below(8);
    else
      bytes.writeInt32LE(
        kind === 1 ? edges[random.below(edges.length)] : bytes.readInt32LE(random.below(bytes.length - 4)),
        at,
      );
  }
  return random.below(15) ? bytes : bytes.subarray(0, random.below(bytes.length));
}
