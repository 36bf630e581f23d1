import { isForeignUnit, parseUnit } from '../units.ts';
import { phaseLetters, senses, stems, type Sense } from './vocabulary.ts';

export interface Word {
  text: string;
  sense?: Sense;
  number?: number;
  /** Written straight after the word before, with nothing between. */
  attached: boolean;
  bracketed: boolean;
}

/** Lower case, without accents. */
export function folded(name: string): string {
  return name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

const isKnown = (piece: string): boolean => senses.has(piece) || phaseLetters.has(piece);

/** The fewest known forms that spell a run of letters; none when it is just a word that is not known. */
function segments(run: string): string[] | undefined {
  const best: (string[] | undefined)[] = [[]];
  for (let end = 1; end <= run.length; end++) {
    for (let start = 0; start < end; start++) {
      const before = best[start];
      const piece = run.slice(start, end);
      if (before && isKnown(piece) && before.length + 1 <= (best[end]?.length ?? Infinity))
        best[end] = [...before, piece];
    }
  }
  const pieces = best[run.length];
  if (!pieces || pieces.length === 1) return pieces;
  // Ordinary words can be spelt from single letters too, as "bus" or "rain" can.
  const opens =
    pieces[0].length > 2 ||
    /^([vuih]|[cp]h$)/.test(pieces[0]) ||
    run.length <= 2 ||
    /^[abc][vi](thd|rms|h)/.test(run);
  const odd = pieces.some((piece) => senses.get(piece) === 'ordinal' && piece !== 'st');
  return opens && !odd && pieces.filter((piece) => piece.length <= 2).length <= 3 ? pieces : undefined;
}

function senseWords(run: string): Pick<Word, 'text' | 'sense'>[] {
  if (isKnown(run)) return [{ text: run, sense: senses.get(run) }];
  const stem = stems.find(([, pattern]) => pattern.test(run))?.[0];
  const pieces = run.length <= 16 ? segments(run) : undefined;
  // "harmv" is two forms run together, but "harmonic" and "harmonica" are one word.
  if (pieces && (!stem || /^(harm|fund)[vui]/.test(run)))
    return pieces.map((text) => ({ text, sense: senses.get(text) }));
  return [{ text: run, sense: stem }];
}

/** Takes the unit off a name: in brackets, after a slash or "in", or a bare % or °. */
export function splitUnit(name: string): { rest: string; unit?: string } {
  const enclosed = [
    ...name.matchAll(/[[(<{]([^[\]()<>{}]{1,16})[\])>}]/g),
    ...name.matchAll(/(?:\/| in | em )\s*(\S{1,8})\s*$/g),
  ];
  const bare = [
    ...name.matchAll(/(%(?:\s?(?:f|fund|h0?1)\b)?|(?<!\d)°)/gi),
    ...name.matchAll(/[\s_]([km][VA]|[mµu]s|pu)$/g),
  ];
  const units = [...enclosed, ...bare].filter((match) => parseUnit(match[1]) ?? isForeignUnit(match[1]));
  // In "Voltage (A) [V]" the last is the unit, and the other a phase.
  const found = units.findLast((match) => match[1].trim() !== 'A') ?? units.at(-1);
  if (!found) return { rest: name };
  return {
    rest: `${name.slice(0, found.index)} ${name.slice(found.index + found[0].length)}`,
    unit: found[1].trim(),
  };
}

/** The letters and numbers of a name, cut at case changes and into known forms. */
export function wordsOf(name: string): Word[] {
  const spelt = name
    .slice(0, 200)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1·$2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{3})/gu, (pair, first: string, second: string) =>
      /^[VUIA]$/.test(first) ? `${first}·${second}` : pair,
    );
  const plain = folded(spelt)
    .replace(/thd[-_ ·]?([rf])\b(?![-_ ]?n\b)/g, (whole, base: string) =>
      / /.test(whole) ? whole : `thd${base}`,
    )
    .replace(/\b(ph|l|φ)-(ph|l|n|φ)\b/g, ' ');
  return [...plain.matchAll(/\d+|\p{L}+/gu)].flatMap(({ 0: run, index }): Word[] => {
    const attached = /[\p{L}\d·]/u.test(plain[index - 1] ?? '');
    const bracketed = /[[(]/.test(plain[index - 1] ?? '');
    if (/\d/.test(run)) return [{ text: run, number: Number(run), attached, bracketed }];
    return senseWords(run).map((word, at) => ({ ...word, attached: attached || at > 0, bracketed }));
  });
}
