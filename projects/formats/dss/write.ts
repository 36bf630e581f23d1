import type { Draft } from '../../../core/api/patch.ts';
import { parseCase } from '../../../core/case/parse.ts';
import { scenariosOf } from '../../../core/case/scenario.ts';
import type { Case } from '../../../core/case/schema.ts';
import { elementLists } from '../../../core/elements/elements.ts';
import { harmonicVoltages } from '../../../core/harmonics/flow.ts';
import { solveState, type State } from '../../../core/harmonics/state.ts';
import { describeFault, unlessUnsolvable } from '../../../core/language/faults.ts';
import { en, pt, say, text, type Language } from '../../../core/language/text.ts';
import { buildNetwork } from '../../../core/network/network.ts';
import type { ExportedCase } from '../format.ts';
import { writeBanks } from './export/banks.ts';
import { writeCurrents } from './export/currents.ts';
import { writeGenerators } from './export/generators.ts';
import { writeLines } from './export/lines.ts';
import { writeLoads } from './export/loads.ts';
import { comment, ScriptWriter } from './export/script-writer.ts';
import { writeSources } from './export/sources.ts';
import { writeTransformers } from './export/transformers.ts';

/** Some of our models are sized at the solved voltage, so the case is solved first, or else taken at nominal. */
function operatingPoint(source: Case): State {
  const threePhase: Case = { ...source, model: 'three-phase' };
  const nominal: Case = { ...threePhase, assumptions: { ...source.assumptions, operatingPoint: 'nominal' } };
  return unlessUnsolvable(() => solveState(buildNetwork(threePhase))) ?? solveState(buildNetwork(nominal));
}

function blocksCurrents(state: State): boolean {
  unlessUnsolvable(() => harmonicVoltages(state));
  return state.network.notebook.notes().some(({ code }) => code === 'triplens-blocked');
}

function noteWhatIsLeftOut(writer: ScriptWriter): void {
  const { source, state, notebook } = writer;
  if (state.method === 'nominal')
    writer.cannotExpress(
      text(
        'a study at nominal voltage without a load flow',
        'um estudo na tensão nominal, sem fluxo de carga',
      ),
    );
  if (source.assumptions?.skinEffect) writer.cannotExpress(text('our skin effect', 'nosso efeito pelicular'));
  if (blocksCurrents(state))
    writer.cannotExpress(
      text(
        'the omission of triplens that have no path to ground',
        'a omissão das múltiplas de 3 que não têm caminho para a terra',
      ),
    );
  const { id } = state.network.scenario;
  if (scenariosOf(source).length > 1) {
    notebook.warn('one-scenario', () =>
      text(
        en`A script holds one scenario. This is "${id}".`,
        pt`Um script contém um só cenário. Este é "${id}".`,
      ),
    );
  }
  if (source.studies.length > 0 || source.standard || source.limits) {
    notebook.assume('no-studies', () =>
      text(
        'Studies, limits and costs have no place in a script.',
        'Estudos, limites e custos não têm lugar em um script.',
      ),
    );
  }
  for (const list of elementLists) {
    for (const element of source[list]) {
      if (!('inService' in element) || element.inService !== false) continue;
      notebook.assume(
        'out-of-service',
        (ids) =>
          text(
            en`What is out of service is left out: ${ids}.`,
            pt`O que está fora de serviço foi omitido: ${ids}.`,
          ),
        element.id,
      );
    }
  }
}

function closingCommands(writer: ScriptWriter): string[] {
  const { network } = writer.state;
  const live = writer.source.buses.filter(({ id }) => network.nodesOf(id).length > 0);
  return [
    `Set VoltageBases=[${[...new Set(live.map(({ kv }) => kv))].join(' ')}]`,
    'CalcVoltageBases',
    ...live.flatMap(({ id, x, y }) =>
      x === undefined || y === undefined ? [] : `SetBusXY bus=${writer.nameOf('bus', id)} x=${x} y=${y}`,
    ),
    'Set Tolerance=1e-9 MaxIterations=200 MaxControlIter=100',
    'Solve',
    '! Solve mode=harmonics',
  ];
}

/** Writes a case's first scenario as one script that OpenDSS solves to the same voltages. */
export function writeDss(draft: Draft, { language }: { language: Language }): ExportedCase {
  const writer = new ScriptWriter(operatingPoint(parseCase(draft)));
  const { source } = writer;
  writeSources(writer);
  if (source.assumptions?.longLines) writer.lines.push('Set LongLineCorrection=yes');
  for (const write of [writeLines, writeTransformers, writeLoads, writeGenerators, writeBanks]) {
    writer.lines.push('');
    write(writer);
  }
  for (const { device, model } of [...writer.solved('injections'), ...writer.solved('activeFilters')])
    writeCurrents(writer, device, model);
  const closing = closingCommands(writer);
  noteWhatIsLeftOut(writer);
  const notes = writer.notebook.notes();
  const heading = [source.name, ...notes.map((note) => say(describeFault(note), language))].map(comment);
  const lines = [
    ...heading,
    '',
    'Clear',
    `Set DefaultBaseFrequency=${source.frequencyHz}`,
    ...writer.library,
    '',
    ...writer.lines,
    '',
    ...closing,
    '',
  ];
  return { content: lines.join('\n').replace(/\n{3,}/g, '\n\n'), notes };
}
