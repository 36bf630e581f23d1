import { text } from '../../../../core/language/text.ts';
import { evaluate } from './arithmetic.ts';
import { rowsIn } from './arrays.ts';
import type { Circuit } from './circuit.ts';
import { ScriptFault } from './script-fault.ts';
import type { Token } from './tokens.ts';
import { terminalOf } from './values.ts';

/** Coordinates serve only the drawing, so a file that is missing is not an error. */
export function readCoordinates(circuit: Circuit, tokens: readonly Token[], latitudeFirst: boolean): void {
  let rows: string[][];
  try {
    rows = rowsIn(circuit, tokens[0]?.text ?? '');
  } catch (error) {
    if (!(error instanceof ScriptFault) || error.code !== 'missing-file') throw error;
    const { words } = error;
    return circuit.warn(
      error.code,
      text(
        `${words.en} The buses are drawn without coordinates.`,
        `${words.pt} As barras são desenhadas sem coordenadas.`,
      ),
    );
  }
  for (const row of rows) {
    const x = Number(row[latitudeFirst ? 2 : 1]);
    const y = Number(row[latitudeFirst ? 1 : 2]);
    if (Number.isFinite(x + y)) circuit.options.coordinates.set(row[0].toLowerCase(), { x, y });
  }
}

export function setCoordinates(circuit: Circuit, tokens: readonly Token[]): void {
  const [bus, x, y] = ['b', 'x', 'y'].map(
    (letter, index) =>
      (tokens.find(({ name }) => name?.toLowerCase().startsWith(letter)) ?? tokens[index])?.text ?? '',
  );
  circuit.options.coordinates.set(terminalOf(bus).bus, { x: evaluate(x), y: evaluate(y) });
}

export function setVoltageBase(circuit: Circuit, [bus, base]: readonly (Token | undefined)[]): void {
  const toLine = base?.name?.toLowerCase() === 'kvln' ? Math.sqrt(3) : 1;
  circuit.options.busKv.set(terminalOf(bus?.text ?? '').bus, evaluate(base?.text ?? '') * toLine);
}
