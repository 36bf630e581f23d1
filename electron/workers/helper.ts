import { findTask } from '../../core/studies/studies.ts';
import { takeShare, type Batch, type Share } from './batch.ts';
import type { Outcome } from './job.ts';
import { outcomeOf } from './outcome.ts';

/** The entry of a thread that helps a study with its tasks. */
export default function help(batch: Batch<never>): Promise<Outcome<Share<unknown>>> {
  return outcomeOf(() => takeShare(findTask(batch.taskName), batch));
}
