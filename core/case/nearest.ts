import { distance } from 'fastest-levenshtein';
import { text, type Text } from '../language/text.ts';

const LONGEST_COMPARED = 80;

/** The known word that `typed` most likely stands for, if any is close. */
export function nearest(typed: string, known: Iterable<string>): string | undefined {
  const wanted = typed.slice(0, LONGEST_COMPARED).toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, wanted.length / 2) + 0.01;
  for (const word of known) {
    const lower = word.slice(0, LONGEST_COMPARED).toLowerCase();
    const abbreviates = lower.startsWith(wanted) || (lower.length > 1 && wanted.startsWith(lower));
    const edits = distance(wanted, lower);
    const score = abbreviates ? Math.min(edits, 1.5 + edits / 100) : edits;
    if (score < least && (abbreviates || edits < wanted.length)) [best, least] = [word, score];
  }
  return best;
}

/** A sentence to append to a fault; empty when nothing is close. */
export function didYouMean(typed: string, known: Iterable<string>): Text {
  const word = nearest(typed, known);
  return word === undefined ? text('', '') : text(` Did you mean "${word}"?`, ` Quis dizer "${word}"?`);
}
