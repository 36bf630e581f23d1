import { text } from '../../../core/language/text.ts';
import { isScalar, type Expressions } from './expressions.ts';
import type { Tokens } from './tokens.ts';

const comparisons: Record<string, (a: number, b: number) => boolean> = {
  '==': (a, b) => a === b,
  '~=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const OPENS_BLOCK = /^(if|for|parfor|while|switch|try)$/;
const CLOSES_BLOCK = /^end(if|for|while|switch|_try_catch)?$/;

/** Follows `if`, `elseif` and `else`. A branch that is not taken is passed over, whatever it holds. */
export class Conditions {
  private readonly tokens: Tokens;
  private readonly expressions: Expressions;
  /** How many of the branches being read have not ended. */
  private open = 0;

  constructor(tokens: Tokens, expressions: Expressions) {
    this.tokens = tokens;
    this.expressions = expressions;
  }

  /** Takes the next statement if it belongs to an `if`, and leaves the tokens where reading goes on. */
  accept(): boolean {
    const { tokens } = this;
    if (tokens.accept('if')) {
      let word = 'if';
      while ((word === 'if' || word === 'elseif') && !this.holds()) word = this.skipBranch();
      if (!CLOSES_BLOCK.test(word)) this.open++;
      return true;
    }
    let word = this.open > 0 ? tokens.accept('elseif', 'else', 'end', 'endif') : undefined;
    if (word === undefined) return false;
    while (!CLOSES_BLOCK.test(word)) word = this.skipBranch();
    this.open--;
    return true;
  }

  /** At the end of the file. */
  refuseIfOpen(): void {
    if (this.open > 0) throw this.tokens.unexpected();
  }

  /** A number, or a comparison of two. */
  private holds(): boolean {
    const { tokens } = this;
    const left = this.number();
    const comparison = tokens.accept(...Object.keys(comparisons));
    const holds = comparison ? comparisons[comparison](left, this.number()) : left !== 0;
    if (!tokens.accept('\n', ';', ',')) throw tokens.unexpected();
    return holds;
  }

  private number(): number {
    const value = this.expressions.value();
    if (value !== 'label' && isScalar(value) && !Number.isNaN(value.rows[0][0])) return value.rows[0][0];
    throw this.tokens.error(
      'unsupported-condition',
      text(
        'a condition must be one number, or a comparison of two.',
        'uma condição deve ser um número, ou a comparação de dois.',
      ),
    );
  }

  /** Returns the word that ends the branch. Within brackets, `end` is an index. */
  private skipBranch(): string {
    const { tokens } = this;
    for (let blocks = 0, brackets = 0, last = ''; ;) {
      if (tokens.peek().kind === 'end') throw tokens.unexpected();
      const word = tokens.take().text;
      const isKeyword = brackets === 0 && last !== '.';
      last = word;
      if (/^[([{]$/.test(word)) brackets++;
      else if (/^[)\]}]$/.test(word)) brackets--;
      else if (!isKeyword) continue;
      else if (OPENS_BLOCK.test(word)) blocks++;
      else if (blocks === 0 && (CLOSES_BLOCK.test(word) || word === 'else' || word === 'elseif')) return word;
      else if (CLOSES_BLOCK.test(word)) blocks--;
    }
  }
}
