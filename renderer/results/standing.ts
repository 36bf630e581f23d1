import type { ResultSummary } from '../../core/api/study.ts';
import { text, type Text } from '../../core/language/text.ts';
import type { Tone } from '../../core/presentation/blocks.ts';

/** A result in a word or two. A stale one claims nothing about compliance. */
export function standingOf(result: ResultSummary | undefined): { label: Text; tone?: Tone } {
  if (!result) return { label: text('Not run', 'Não executado') };
  if (result.stale) return { label: text('Out of date', 'Desatualizado'), tone: 'caution' };
  if (result.compliant === undefined) return { label: text('Up to date', 'Atualizado'), tone: 'neutral' };
  return result.compliant
    ? { label: text('Within limits', 'Dentro dos limites'), tone: 'good' }
    : { label: text('Over the limits', 'Acima dos limites'), tone: 'bad' };
}
