import { text } from '../../../../core/language/text.ts';
import { RADIANS_PER_DEGREE } from '../../../../core/numeric/complex.ts';
import { quoted, ScriptFault } from './script-fault.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const unary = new Map<string, (x: number) => number>([
  ['sqrt', Math.sqrt],
  ['sqr', (x) => x * x],
  ['inv', (x) => 1 / x],
  ['ln', Math.log],
  ['log10', Math.log10],
  ['exp', Math.exp],
  ['sin', (degrees) => Math.sin(degrees * RADIANS_PER_DEGREE)],
  ['cos', (degrees) => Math.cos(degrees * RADIANS_PER_DEGREE)],
  ['tan', (degrees) => Math.tan(degrees * RADIANS_PER_DEGREE)],
  ['asin', (x) => Math.asin(x) / RADIANS_PER_DEGREE],
  ['acos', (x) => Math.acos(x) / RADIANS_PER_DEGREE],
  ['atan', (x) => Math.atan(x) / RADIANS_PER_DEGREE],
]);

const binary = new Map<string, (y: number, x: number) => number>([
  ['+', (y, x) => y + x],
  ['-', (y, x) => y - x],
  ['*', (y, x) => y * x],
  ['/', (y, x) => y / x],
  ['^', (y, x) => y ** x],
  ['atan2', (y, x) => Math.atan2(y, x) / RADIANS_PER_DEGREE],
]);

/** An operand that is missing, or a word that is not known, leaves NaN on the stack. */
function operate(stack: number[], word: string): void {
  const pop = (): number => stack.pop() ?? NaN;
  const ofOne = unary.get(word);
  const ofTwo = binary.get(word);
  if (DECIMAL.test(word)) stack.push(Number(word));
  else if (word === 'pi') stack.push(Math.PI);
  else if (ofOne) stack.push(ofOne(pop()));
  else if (word === 'swap') stack.push(pop(), pop());
  else if (word === 'rolldn') stack.unshift(pop());
  else if (word === 'rollup') stack.push(stack.shift() ?? NaN);
  else if (ofTwo) {
    const x = pop();
    stack.push(ofTwo(pop(), x));
  } else stack.push(NaN);
}

/** A plain number, or arithmetic in reverse Polish notation such as `4.16 3 sqrt /`. */
export function evaluate(source: string): number {
  const plain = DECIMAL.test(source) ? Number(source) : NaN;
  if (Number.isFinite(plain)) return plain;
  const stack: number[] = [];
  for (const word of source.toLowerCase().match(/[^\s,]+/g) ?? []) operate(stack, word);
  if (stack.length > 0 && stack.every(Number.isFinite)) return stack[stack.length - 1];
  throw new ScriptFault(
    'not-a-number',
    text(
      `${quoted(source)} is not a number. Use a decimal point; arithmetic goes in brackets, operators last, as in (4.16 3 sqrt /).`,
      `${quoted(source)} não é um número. Use ponto decimal; contas vão entre parênteses, com os operadores no fim, como em (4.16 3 sqrt /).`,
    ),
  );
}
