import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { CallProgress } from '../../core/api/call.ts';
import { cancellation } from '../../core/api/envelope.ts';
import type { measurementCalls } from '../../core/api/measurement.ts';
import { say, text } from '../../core/language/text.ts';
import type { Measurement, MeasurementHeading } from '../../core/measurements/assessment.ts';
import { plotsOf } from '../../core/measurements/plots.ts';
import { DEFAULT_STANDARD } from '../../core/standards/standards.ts';
import { meterFileKind, pairMeterFiles } from '../../projects/meters/chosen-files.ts';
import { MeasurementTable } from '../../projects/store/measurement-table.ts';
import { freeName } from '../../projects/store/variant-names.ts';
import type { CallContext, Handlers } from '../session/handler.ts';
import { setting, type Change } from '../session/history.ts';
import type { Session } from '../session/session.ts';
import type { MeterOrder } from '../workers/measurement-jobs.ts';

/** About two for each pixel of a wide chart. */
const PLOT_POINTS = 2400;

/** Looked up at each use, since "Save as" gives the project another file. */
const tableOf = (session: Session): MeasurementTable => new MeasurementTable(session.project.file);

function deleting(session: Session, id: string, deleted: boolean): Change {
  return () => {
    tableOf(session).setDeleted(id, deleted);
    return deleting(session, id, !deleted);
  };
}

async function importFile(
  name: string,
  order: MeterOrder,
  call: CallContext<CallProgress>,
): Promise<MeasurementHeading> {
  const { session } = call;
  const { open } = session;
  const { recording, assessment } = await session.pool.run('measurement/read', order, call);
  if (session.current !== open) throw cancellation();
  const table = tableOf(session);
  const taken = table.headings().map((other) => other.name);
  const heading = {
    id: randomUUID(),
    name: freeName(name, taken),
    fileName: basename(order.path),
    settings: order.settings,
  };
  table.add({ ...heading, assessment }, recording);
  const label = text(`Add measurement ${heading.name}`, `Adicionar medição ${heading.name}`);
  session.record(label, deleting(session, heading.id, true));
  return heading;
}

export const measurementHandlers: Handlers<typeof measurementCalls> = {
  'measurement/choose': async ({ files }, { session }) => {
    const question = {
      title: text('Add meter files', 'Adicionar arquivos de medição'),
      kinds: [meterFileKind],
      multiple: true,
    };
    const paths = await session.files.askToOpen(question, files);
    return pairMeterFiles(paths).map(({ path, dataPath }) => ({
      file: session.files.grant(path),
      dataFile: dataPath === undefined ? undefined : session.files.grant(dataPath),
    }));
  },
  'measurement/preview': ({ file, options }, call) =>
    call.session.pool.run('measurement/preview', { path: call.session.files.pathOf(file), options }, call),
  'measurement/import': ({ file, dataFile, name, options, settings }, call) => {
    const { files } = call.session;
    const dataPath = dataFile && files.pathOf(dataFile);
    return importFile(name, { path: files.pathOf(file), options: { ...options, dataPath }, settings }, call);
  },
  'measurement/addSamples': async (_, call) => {
    const { writeSampleSurvey } = await import('../../projects/examples/sample-survey.ts');
    const folder = mkdtempSync(join(tmpdir(), 'sintonia-samples-'));
    const simulated = say(text('simulated', 'simulada'), call.session.language);
    try {
      for (const { path, ...settings } of writeSampleSurvey(folder)) {
        const order = { path, options: {}, settings: { ...settings, standard: DEFAULT_STANDARD } };
        await importFile(`${settings.bus} (${simulated})`, order, call);
      }
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
  'measurement/list': (_, { session }) => tableOf(session).headings(),
  'measurement/get': ({ measurementId }, { session }) => tableOf(session).get(measurementId),
  'measurement/update': async ({ measurementId, name, settings }, call) => {
    const { session } = call;
    const { open } = session;
    const get = (): Measurement => tableOf(session).get(measurementId);
    const changed: Partial<Measurement> = { ...(name && { name }), ...(settings && { settings }) };
    if (settings && !isDeepStrictEqual({ ...settings, bus: '' }, { ...get().settings, bus: '' })) {
      const recording = tableOf(session).wholeRecording(measurementId);
      changed.assessment = await session.pool.run('measurement/assess', { recording, settings }, call);
      if (session.current !== open) throw cancellation();
    }
    const wanted = { ...get(), ...changed };
    const label = text(`Change measurement ${wanted.name}`, `Alterar medição ${wanted.name}`);
    session.perform(
      label,
      setting(get, (value) => tableOf(session).replace(value), wanted),
    );
  },
  'measurement/remove': ({ measurementId }, { session }) => {
    const { name } = tableOf(session).get(measurementId);
    session.perform(
      text(`Remove measurement ${name}`, `Remover medição ${name}`),
      deleting(session, measurementId, true),
    );
  },
  'measurement/plot': ({ measurementId, key, from, to }, { session }) =>
    plotsOf(tableOf(session).recording(measurementId))
      .find((plot) => plot.key === key)
      ?.lines(PLOT_POINTS, from, to) ?? [],
  'measurement/spectra': ({ measurementId, snapshot }, call) =>
    call.session.pool.run(
      'measurement/spectra',
      { recording: tableOf(call.session).wholeRecording(measurementId), snapshot },
      call,
    ),
};
