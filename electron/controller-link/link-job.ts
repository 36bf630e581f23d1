import type { LinkProgress } from '../../core/api/control.ts';
import type { Draft } from '../../core/api/patch.ts';
import type { Case } from '../../core/case/schema.ts';
import { InputError } from '../../core/language/faults.ts';
import { text } from '../../core/language/text.ts';
import { OutsideSimulation } from '../../core/studies/control/outside/outside-simulation.ts';
import type { LinkOptions } from '../../core/studies/control/outside/protocol.ts';
import type { ControlResult } from '../../core/studies/control/result.ts';
import type { ControlSettings } from '../../core/studies/control/settings.ts';
import { inputsOf } from '../workers/study-jobs.ts';
import { connect, type ControllerChoice } from './connections.ts';
import { exchange } from './exchange.ts';

export interface LinkOrder extends LinkOptions {
  draft: Draft;
  studyId: string;
  controller: ControllerChoice;
}

export interface ControlRun {
  source: Case;
  settings: ControlSettings;
  result: ControlResult;
}

const RUNNING = text('Running against the controller', 'Executando com o controlador');

export function controlInputs(draft: Draft, studyId: string): Omit<ControlRun, 'result'> {
  const { source, settings } = inputsOf(draft, studyId);
  if (settings.kind === 'control') return { source, settings };
  const message = text(
    `Study "${studyId}" is of kind "${settings.kind}", and this needs one of kind "control".`,
    `O estudo "${studyId}" é do tipo "${settings.kind}", e isto exige um do tipo "control".`,
  );
  throw new InputError({ code: 'not-a-control-study', message });
}

/** The study is checked and prepared before any controller is started or waited for. */
export async function runLink(
  { draft, studyId, controller, ...options }: LinkOrder,
  context: { progress(progress: LinkProgress): void },
): Promise<ControlRun> {
  const { source, settings } = controlInputs(draft, studyId);
  const simulation = new OutsideSimulation(source, settings, options);
  const progress = (): void =>
    context.progress({ fraction: simulation.fraction, label: RUNNING, port: undefined });
  const connection = await connect(controller, context.progress);
  const timing = await exchange(simulation, connection, options.pace, progress).finally(connection.close);
  return { source, settings, result: simulation.finish(timing, progress) };
}
