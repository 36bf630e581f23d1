import { didYouMean } from '../case/nearest.ts';
import { InputError } from '../language/faults.ts';
import { en, listOf, pt, text } from '../language/text.ts';
import type { StudySettings } from './settings.ts';

/** The id of the harmonic study that a case without one still has. */
export const PLAIN_STUDY_ID = 'harmonics';

/** The study of that id; without one, the case's first harmonic study, or a plain one over all scenarios. */
export function findSettings(source: { studies: StudySettings[] }, id?: string): StudySettings {
  const found = source.studies.find((study) =>
    id === undefined ? study.kind === 'harmonics' : study.id === id,
  );
  if (found) return found;
  const ids = source.studies.map((study) => study.id);
  if (id === undefined || id === PLAIN_STUDY_ID) return { id: PLAIN_STUDY_ID, kind: 'harmonics' };
  const known =
    ids.length > 0
      ? text(en`The case has ${listOf(ids, 20)}.`, pt`O caso tem ${listOf(ids, 20)}.`)
      : text('The case has none.', 'O caso não tem nenhum.');
  const guess = didYouMean(id, ids);
  const message = text(
    en`unknown study "${id}". ${known}${guess}`,
    pt`não existe o estudo "${id}". ${known}${guess}`,
  );
  throw new InputError({ code: 'unknown-study', path: ['studies'], message });
}
