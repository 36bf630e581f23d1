import { cancellation } from '../../core/api/envelope.ts';
import type { ResultSummary, studyCalls, StudyInputs, StudyProgress } from '../../core/api/study.ts';
import { recordOf, summariseResult, withLayoutOf } from '../../projects/store/freshness.ts';
import { plainStudyId } from '../../projects/store/input-hash.ts';
import { unpack, unpackText, type Packed } from '../../projects/store/packed.ts';
import { version } from '../installation.ts';
import { JsonText, type CallContext, type Handlers } from '../session/handler.ts';

/** An earlier run of the same study is cancelled. */
async function runAndKeep(
  variantId: string,
  studyId: string | undefined,
  { session, signal, progress }: CallContext<StudyProgress>,
): Promise<ResultSummary> {
  const { open } = session;
  const { project, running } = open;
  const { draft } = project.variant(variantId);
  const key = JSON.stringify([variantId, studyId ?? plainStudyId(draft)]);
  const own = new AbortController();
  running.get(key)?.abort();
  running.set(key, own);
  try {
    const options = { signal: AbortSignal.any([signal, own.signal]), progress };
    const stored = await session.pool.run('study/run', { draft, studyId }, options);
    if (session.current !== open) throw cancellation();
    project.keepResult(variantId, stored);
    // A long search is work worth keeping, even on an example.
    open.disposable &&= stored.record.seconds < 10;
    session.announce();
    return summariseResult(stored.record, project.variant(variantId, { evenDeleted: true }).draft, version);
  } finally {
    if (running.get(key) === own) running.delete(key);
  }
}

async function withResult(fields: object, result: Packed): Promise<JsonText> {
  return new JsonText(`${JSON.stringify(fields).slice(0, -1)},"result":${await unpackText(result)}}`);
}

export const studyHandlers: Handlers<typeof studyCalls> = {
  'study/run': ({ variantId, studyId }, call) => runAndKeep(variantId, studyId, call),
  'study/preview': async ({ on, settings }, call) => {
    const { session } = call;
    const draft = typeof on === 'string' ? session.project.variant(on).draft : on;
    return new JsonText(await session.pool.run('study/preview', { draft, settings }, call));
  },
  'study/suggest': ({ variantId, ...wanted }, call) =>
    call.session.pool.run(
      'study/suggest',
      { draft: call.session.project.variant(variantId).draft, ...wanted },
      call,
    ),
  'result/get': ({ variantId, studyId }, { session: { project } }) => {
    const { draft } = project.variant(variantId);
    const record = recordOf(project.records(variantId), draft, studyId);
    const stored = record && project.result(variantId, record.studyId);
    if (!stored) return null;
    const { source, settings } = unpack<StudyInputs>(stored.inputs);
    const summary = summariseResult(stored.record, draft, version);
    return withResult({ ...summary, source: withLayoutOf(source, draft), settings }, stored.result);
  },
};
