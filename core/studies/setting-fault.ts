import type { Case } from '../case/schema.ts';
import type { Fault } from '../language/faults.ts';
import type { Text } from '../language/text.ts';

/** A fault that only running a study finds, placed at `path` within that study's settings. */
export function settingFault(
  source: Case,
  { id }: { id?: string },
  path: (string | number)[],
  code: string,
  message: Text,
): Fault {
  const index = source.studies.findIndex((study) => study.id === id);
  return { code, message, id, path: index < 0 ? ['studies', ...path] : ['studies', index, ...path] };
}
