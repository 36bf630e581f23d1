import { en, pt, text, type Text } from '../../../core/language/text.ts';
import { ScriptFault } from './script/script-fault.ts';

/** Bounds on one import, far above what any real feeder needs. */
export const DSS_LIMITS = {
  /** Of all the text read, each file counted as often as it is read. */
  megabytes: 100,
  /** Files open at once through Redirect and Compile. */
  nesting: 32,
  files: 10_000,
  objects: 500_000,
  /** Properties set, by BatchEdit too. */
  assignments: 20_000_000,
  lineCharacters: 4_000_000,
  conductors: 24,
};

const subjects: Record<keyof typeof DSS_LIMITS, Text> = {
  megabytes: text('MB of text', 'MB de texto'),
  nesting: text('levels of Redirect or Compile', 'níveis de Redirect ou Compile'),
  files: text('files', 'arquivos'),
  objects: text('objects', 'objetos'),
  assignments: text('property settings', 'atribuições de propriedades'),
  lineCharacters: text('characters in a line', 'caracteres em uma linha'),
  conductors: text('conductors', 'condutores'),
};

export function checkLimit(limit: keyof typeof DSS_LIMITS, count: number): void {
  if (count <= DSS_LIMITS[limit]) return;
  const message = text(
    en`the script passes the limit of ${DSS_LIMITS[limit]} ${subjects[limit]}.`,
    pt`o script ultrapassa o limite de ${DSS_LIMITS[limit]} ${subjects[limit]}.`,
  );
  throw new ScriptFault('past-limit', message, { fatal: true });
}
