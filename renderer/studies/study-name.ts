import { studies } from '../../core/studies/studies.ts';
import { say } from '../language.ts';

/** What to call a study: the user's name for it, with its kind as `detail`, or just its kind until it has one. */
export function studyName({ id, kind }: { id: string; kind: string }): { title: string; detail?: string } {
  const kindTitle = say(studies.find((study) => study.kind === kind)?.title ?? kind);
  const [, stem, number = ''] = /^(.*?)(?:-(\d+))?$/s.exec(id) ?? [];
  return stem === kind ? { title: `${kindTitle} ${number}`.trim() } : { title: id, detail: kindTitle };
}
