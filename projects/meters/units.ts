import type { Quantity } from '../../core/measurements/recording.ts';

/** A unit as the factor that takes it to V, A, %, ° or s. */
export interface Unit {
  base: 'V' | 'A' | '%' | '°' | 's';
  factor: number;
  symbol: string;
}

const prefixes: Record<string, number> = { '': 1, k: 1e3, m: 1e-3, M: 1e6, µ: 1e-6, n: 1e-9 };
const prefixSpellings: Record<string, string> = { K: 'k', kilo: 'k', milli: 'm', u: 'µ', μ: 'µ', micro: 'µ' };

const prefixed: [Unit['base'], RegExp][] = [
  ['V', /^(kilo|milli|[km])?(?:v|volts?)(?:[ _]?(?:rms|ac|eff|pri|sec))?$/i],
  ['A', /^(kilo|milli|[km])?(?:a|amps?|amp[eè]res?)(?:[ _]?(?:rms|ac|eff|pri|sec))?$/i],
  ['s', /^(milli|micro|[muµμn])?(?:s|secs?|seconds?|seg|segundos?)$/i],
];

const plain: [RegExp, Unit][] = [
  [
    /^(%\s?(f|fund\.?|fnd|h ?0?1|[uvi]1|of fund\w*\.?)?|percent|pct)$/i,
    { base: '%', factor: 1, symbol: '%' },
  ],
  [/^p\.?u\.?$/i, { base: '%', factor: 100, symbol: 'pu' }],
  [/^(°|º|deg\.?|degrees?|graus?|grad)$/i, { base: '°', factor: 1, symbol: '°' }],
  [/^rad(ians?)?$/i, { base: '°', factor: 180 / Math.PI, symbol: 'rad' }],
];

export function parseUnit(written: string | undefined): Unit | undefined {
  const unit = written?.trim() ?? '';
  for (const [base, pattern] of prefixed) {
    const match = pattern.exec(unit);
    if (!match) continue;
    const spelt = match[1] ?? '';
    // No meter gives mega-amps or megaseconds: a capital M there is a shouted "milli".
    const prefix =
      spelt === 'M' && base === 'V' ? 'M' : (prefixSpellings[spelt.toLowerCase()] ?? spelt.toLowerCase());
    return { base, factor: prefixes[prefix], symbol: prefix + base };
  }
  return plain.find(([pattern]) => pattern.test(unit))?.[1];
}

export function quantityOfUnit(unit: Unit | undefined): Quantity | undefined {
  return unit?.base === 'V' ? 'voltage' : unit?.base === 'A' ? 'current' : undefined;
}

/** Units of what else meters record, known so that such a column is not taken for a voltage or a current. */
export function isForeignUnit(unit: string): boolean {
  return /^([km]?(w|va|var|wh|vah|varh)|hz|°[cf]|ohms?|ω|db)$/i.test(unit.trim());
}
