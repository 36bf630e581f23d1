import { parseCase } from '../../core/case/parse.ts';
import { runHarmonics } from '../../core/studies/harmonics/run.ts';
import { randomDraft } from '../random-network.ts';
import { liveBytes, medianMilliseconds } from './benchmark.ts';

const orders = Array.from({ length: 25 }, (_, index) => 2 * index + 2).map(
  (order) => order + Number(order < 50),
);

/** Checking the case, the load flow, 25 orders, and the whole result with its compliance. */
const study = (draft) => runHarmonics(parseCase(draft));

function resultBytes(draft) {
  const before = liveBytes();
  const result = study(draft);
  const bytes = liveBytes() - before;
  return result.scenarios.length > 0 ? bytes : NaN;
}

export default async function () {
  const drafts = [1000, 10_000].map((buses) => randomDraft(1, { buses, orders }));
  const [small, large] = await medianMilliseconds(drafts.map((draft) => () => study(draft)));
  const [few, many] = drafts.map(resultBytes).map((bytes) => bytes / 2 ** 20);
  return [
    {
      name: 'Time, 10,000 buses over 1,000',
      value: large / small,
      atMost: 15,
      detail: `${large.toFixed(0)} ms and ${small.toFixed(0)} ms`,
    },
    {
      name: 'Memory, 10,000 buses over 1,000',
      value: many / few,
      atMost: 15,
      detail: `${many.toFixed(1)} MB and ${few.toFixed(1)} MB`,
    },
  ];
}
