import type { Draft } from '../../core/api/patch.ts';
import { folded, optionsOf } from '../../core/editing/cell-text.ts';
import type { Field } from '../../core/editing/fields.ts';
import { namesIn } from '../../core/editing/references.ts';
import { say } from '../language.ts';

export interface Suggestion {
  text: string;
  detail?: string;
}

export type Suggest = (typed: string) => Suggestion[];

const MOST_SUGGESTIONS = 60;

/** The exact name first, then those that start with what was typed, then those that hold it. */
export function bestMatches<One extends Suggestion>(all: readonly One[], typed: string): One[] {
  const wanted = folded(typed) || typed.trim();
  if (wanted === '') return all.slice(0, MOST_SUGGESTIONS);
  const ranks: One[][] = [[], [], [], []];
  const isWordy = wanted === folded(typed);
  for (const one of all) {
    const name = isWordy ? folded(one.text) : one.text;
    const fits = [one.text === typed.trim(), name === wanted, name.startsWith(wanted), name.includes(wanted)];
    ranks[fits.indexOf(true)]?.push(one);
  }
  return ranks.flat().slice(0, MOST_SUGGESTIONS);
}

/** The words that a field can take, where they are known: the names in a list, or its choices. */
export function wordsFor(field: Field, draft: Draft): string[] {
  const { shape, refersTo } = field;
  if (shape.kind === 'either') return shape.alternatives.flatMap((one) => wordsFor(one, draft));
  if (shape.kind === 'text' && refersTo !== undefined) return namesIn(draft, refersTo);
  return optionsOf(field).map((option) => say(option.label));
}

export function suggestionsFor(field: Field, draft: Draft): Suggest {
  return (typed) =>
    bestMatches(
      wordsFor(field, draft).map((text) => ({ text })),
      typed,
    );
}
