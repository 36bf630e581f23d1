import type { Note } from '../../core/language/faults.ts';
import { firstEventSeconds } from '../../core/studies/control/event-settings.ts';
import { presentControl } from '../../core/studies/control/present/control.ts';
import { runControl } from '../../core/studies/control/run.ts';
import { chosenScenario } from '../../core/studies/control/settings-check.ts';
import { defaultVariantNotes, variantNamed, withInputFile } from '../cli/input-file.ts';
import { jsonLine } from '../cli/printable.ts';
import type { RunOrder } from '../cli/run-job.ts';
import type { Judgement } from '../cli/terminal.ts';
import { sectionsAsText } from '../cli/sections-as-text.ts';
import type { JobContext } from '../workers/job.ts';
import { saveComtrade } from './comtrade-files.ts';
import { controlInputs, runLink, type ControlRun, type LinkOrder } from './link-job.ts';

interface StudyOrder {
  file: string;
  study: string;
  variant?: string;
  scenario?: string;
}

function saveWaveforms(output: string, { source, settings, result }: ControlRun, scenario: string): void {
  const { waveforms } = result.scenarios.find(({ id }) => id === scenario) ?? result.scenarios[0];
  const { name: station, frequencyHz } = source;
  saveComtrade(output, {
    station,
    frequencyHz,
    triggerSeconds: firstEventSeconds(settings.events),
    waveforms,
  });
}

const warningsOf = ({ result }: ControlRun): Note[] =>
  result.notes.filter(({ level }) => level === 'warning');

/** Every scenario is run, since the gains are chosen for all of them. */
export function exportWaveforms(
  order: StudyOrder & { output: string },
  context: JobContext,
): Promise<Note[]> {
  return withInputFile(order.file, context, async (input) => {
    const { source, settings } = controlInputs(variantNamed(input, order.variant).draft, order.study);
    const { id, notes } = chosenScenario(source, settings, order.scenario);
    const run = { source, settings, result: runControl(source, { ...settings, compare: [] }, context) };
    saveWaveforms(order.output, run, id);
    return [...input.notes, ...defaultVariantNotes(input, order.variant), ...notes, ...warningsOf(run)];
  });
}

export type LinkCommandOrder = StudyOrder &
  Pick<RunOrder, 'json' | 'style'> &
  Omit<LinkOrder, 'draft' | 'studyId'> & { output?: string };

export function linkFile(order: LinkCommandOrder, context: JobContext): Promise<Judgement> {
  const { file, study, variant, json, style, output, ...link } = order;
  return withInputFile(file, context, async (input) => {
    const run = await runLink(
      { ...link, draft: variantNamed(input, variant).draft, studyId: study },
      context,
    );
    const { source, settings, result } = run;
    if (output !== undefined) saveWaveforms(output, run, result.scenarios[0].id);
    const printed = json
      ? jsonLine(result, style.language)
      : sectionsAsText(presentControl(result, source, settings), style);
    const notes = [
      ...input.notes,
      ...defaultVariantNotes(input, variant),
      ...chosenScenario(source, settings, link.scenario).notes,
    ];
    return { printed, notes: [...notes, ...warningsOf(run)], compliant: result.compliant };
  });
}
