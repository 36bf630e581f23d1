import { DSS_LIMITS } from '../limits.ts';
import { evaluate } from '../script/arithmetic.ts';
import { isDelta, numbersOf, terminalOf, wholeNumber, type Terminal } from '../script/values.ts';
import { complex, type Complex } from '../../../../core/numeric/complex.ts';

/** The properties that end the list of every element, of those that carry power, and of those that convert it. */
export const ELEMENT = 'basefreq enabled like';
export const DELIVERY = `normamps emergamps faultrate pctperm repair ${ELEMENT}`;
export const CONVERSION = `spectrum ${ELEMENT}`;

export interface Connected {
  phases: number;
  bus1: Terminal | undefined;
  bus2: Terminal | undefined;
  delta: boolean;
}

export const conductorCount = (value: string): number => wholeNumber(value, 1, DSS_LIMITS.conductors);

export const connectionSetters = {
  phases: (state: Pick<Connected, 'phases'>, value: string) => void (state.phases = conductorCount(value)),
  bus1: (state: Pick<Connected, 'bus1'>, value: string) => void (state.bus1 = terminalOf(value)),
  bus2: (state: Pick<Connected, 'bus2'>, value: string) => void (state.bus2 = terminalOf(value)),
  conn: (state: Pick<Connected, 'delta'>, value: string) => void (state.delta = isDelta(value)),
};

/** `[r, x]`. */
export function complexOf(value: string): Complex {
  const [re = evaluate(value), im = 0] = numbersOf(value);
  return complex(re, im);
}

/** The reactive power that goes with a real power. A negative power factor reverses its sign. */
export function kvarAt(kw: number, powerFactor: number): number {
  return kw * Math.sqrt(1 / powerFactor ** 2 - 1) * Math.sign(powerFactor);
}

/** The last part of `transformer.t1`, or the whole of `t1`. */
export function withoutClass(value: string, kind: string): string {
  const name = value.trim().toLowerCase();
  return name.startsWith(`${kind}.`) ? name.slice(kind.length + 1) : name;
}
