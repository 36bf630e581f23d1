import type { Draft } from '../../core/api/patch.ts';
import type { StudyInputs, StudyProgress, StudyRun } from '../../core/api/study.ts';
import { parseCase } from '../../core/case/parse.ts';
import { InputError } from '../../core/language/faults.ts';
import { en, pt, text } from '../../core/language/text.ts';
import { findSettings, runStudy, studies as allStudies } from '../../core/studies/studies.ts';
import { inputHash, listedStudy, plainStudyId } from '../../projects/store/input-hash.ts';
import { pack } from '../../projects/store/packed.ts';
import type { PackedResult } from '../../projects/store/result-table.ts';
import { version } from '../installation.ts';
import type { JobContext } from './job.ts';

type Context = JobContext<StudyProgress>;

/** A fault in the settings of another study does not stop this one: that study is left out. */
export function inputsOf(draft: Draft, studyId = plainStudyId(draft)): StudyInputs {
  try {
    const source = parseCase(draft);
    return { source, settings: findSettings(source, studyId) };
  } catch (error) {
    if (!(error instanceof InputError) || !Array.isArray(draft.studies)) throw error;
    const own = draft.studies.indexOf(listedStudy(draft, studyId));
    const faulty = new Set<unknown>();
    const bearing = error.faults.filter(({ path: [list, index] = [] }) => {
      const isOfAnother = list === 'studies' && typeof index === 'number' && index !== own;
      if (isOfAnother) faulty.add(index);
      return !isOfAnother;
    });
    if (bearing.length > 0) throw new InputError(bearing);
    return inputsOf({ ...draft, studies: draft.studies.filter((_, index) => !faulty.has(index)) }, studyId);
  }
}

export async function runInputs(inputs: StudyInputs, context: Context): Promise<StudyRun> {
  let inputsSent = false;
  const result = await runStudy(inputs.source, inputs.settings, {
    ...context,
    progress(progress) {
      const sendInputs = progress.partial !== undefined && !inputsSent;
      inputsSent ||= sendInputs;
      context.progress(sendInputs ? { ...progress, inputs } : progress);
    },
  });
  return { ...inputs, result };
}

/** For a caller that shows only how far a study has come, which is then all that crosses between the threads. */
export function withoutPartials(context: JobContext): Context {
  return { ...context, progress: ({ fraction, label }) => context.progress({ fraction, label }) };
}

/** The result comes back packed for the store, so that the main thread never has to handle its numbers. */
export async function runPacked(
  { draft, studyId }: { draft: Draft; studyId?: string },
  context: Context,
): Promise<PackedResult> {
  const started = performance.now();
  const inputs = inputsOf(draft, studyId);
  const { result } = await runInputs(inputs, context);
  const { id, kind } = inputs.settings;
  const record = {
    studyId: id,
    kind,
    inputHash: inputHash(draft, id),
    version,
    ranAt: new Date().toISOString(),
    seconds: (performance.now() - started) / 1000,
    compliant: result.compliant,
  };
  return { record, inputs: pack(inputs), result: pack(result) };
}

/** Gives a `StudyRun` as JSON. */
export async function runPreview(
  { draft, settings }: { draft: Draft; settings: Draft },
  context: Context,
): Promise<string> {
  const study = { id: 'preview', ...settings };
  const listed: unknown[] = Array.isArray(draft.studies) ? draft.studies : [];
  const replaced = listedStudy(draft, String(study.id));
  const studies = [...listed.filter((other) => other !== replaced), study];
  const inputs = inputsOf({ ...draft, studies }, String(study.id));
  // A variant made from this result must not inherit the study that was only tried.
  const source = replaced ? inputs.source : { ...inputs.source, studies: inputs.source.studies.slice(0, -1) };
  return JSON.stringify(await runInputs({ ...inputs, source }, context));
}

export function suggestSettings({ draft, kind, bus }: { draft: Draft; kind: string; bus?: string }): Draft {
  const study = allStudies.find((candidate) => candidate.kind === kind);
  if (study) return study.suggest(inputsOf(draft).source, bus);
  const message = text(en`There is no study of kind "${kind}".`, pt`Não há estudo do tipo "${kind}".`);
  throw new InputError({ code: 'unknown-study', message });
}
