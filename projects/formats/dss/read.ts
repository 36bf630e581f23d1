import { basename } from 'node:path';
import { InputError, type Fault, type Note } from '../../../core/language/faults.ts';
import { en, pt, text } from '../../../core/language/text.ts';
import type { ImportedCase } from '../format.ts';
import { convertCircuit } from './import/convert.ts';
import { settleControls } from './import/settle-controls.ts';
import { readScript } from './script/interpreter.ts';

const NOTES_OF_A_KIND = 100;

/** Warnings first. A line that is read many times is reported once, and a long run of one kind is counted. */
function condensed(notes: Note[]): Note[] {
  const distinct = new Map(notes.map((note) => [`${note.file} ${note.line} ${note.message.en}`, note]));
  const kinds = [...Map.groupBy(distinct.values(), ({ code }) => code).values()];
  return kinds
    .sort(([a], [b]) => Number(b.level === 'warning') - Number(a.level === 'warning'))
    .flatMap((kind) => {
      const rest = kind.length - NOTES_OF_A_KIND;
      if (rest <= 1) return kind;
      const message = text(
        en`from here on, ${rest} more of the same kind.`,
        pt`daqui em diante, mais ${rest} do mesmo tipo.`,
      );
      return [...kind.slice(0, NOTES_OF_A_KIND), { ...kind[NOTES_OF_A_KIND], message }];
    });
}

/** Reads an OpenDSS script, with all the files that it names, as a three-phase case. */
export function readDss(path: string): ImportedCase {
  const circuit = readScript(path, settleControls);
  if (circuit.options.name === undefined) {
    const message = text(
      'it defines no circuit. Open the main script: the one with New Circuit, often named Master.dss.',
      'ele não define um circuito. Abra o script principal: o que contém New Circuit, em geral chamado Master.dss.',
    );
    throw new InputError({ code: 'no-circuit', file: basename(path), message });
  }
  const { draft, conversion } = convertCircuit(circuit);
  const { places } = conversion;
  const located = (fault: Fault): Fault => {
    const [list, index] = fault.path ?? [];
    return { ...fault, ...(typeof index === 'number' && places.get(String(list))?.[index]) };
  };
  return {
    draft,
    notes: condensed([...circuit.files.notes, ...circuit.notes, ...conversion.notes]),
    locate: (faults) => faults.map(located),
  };
}
