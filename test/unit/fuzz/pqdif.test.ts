import { pqdifFile, surveyRecords } from '../meters/pqdif-writer.ts';
import { written } from '../meters/scratch-files.ts';
import { fuzz } from './fuzzing.ts';
import { importMutant, mutateBytes } from './meter-reading.ts';

// A change in a compressed record only breaks its checksum, so most go to the plain file.
const [plain, compressed] = [false, true].map((compress) => pqdifFile(surveyRecords(), compress));

fuzz('PQDIF survives damage', 400, (random) =>
  importMutant(written('mutant.pqd', mutateBytes(random.below(10) ? plain : compressed, random)), random),
);
