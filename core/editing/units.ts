/** Units that convert into one another, each as a power of ten of the family's base. */
const families: Record<string, number>[] = [
  { w: 0, kw: 3, mw: 6 },
  { var: 0, kvar: 3, mvar: 6 },
  { va: 0, kva: 3, mva: 6 },
  { v: 0, kv: 3 },
  { a: 0, ka: 3 },
  { mm: -3, cm: -2, m: 0, km: 3 },
  { mohm: -3, ohm: 0, kohm: 3 },
  { 'mohm/km': -3, 'ohm/km': 0, 'mohm/m': 0, 'ohm/m': 3 },
  { us: -6, ms: -3, s: 0 },
  { 'us/km': -6, 'ms/km': -3, 's/km': 0 },
  { '%': -2, pu: 0 },
];

const spellings: [RegExp, string][] = [
  [/[\s.]/g, ''],
  [/ω|ohms/g, 'ohm'],
  [/[µμ]|micro/g, 'u'],
  [/siemens/g, 's'],
  [/^(º|deg|degrees|graus)$/, '°'],
  [/^(amps?|amperes|ampères)$/, 'a'],
  [/^volts?$/, 'v'],
  [/^(hours|horas)$/, 'h'],
];

/** In a power network `mw` can only be megawatts, so letter case is ignored. */
function plainUnit(unit: string): string {
  return spellings.reduce((plain, [spelling, usual]) => plain.replace(spelling, usual), unit.toLowerCase());
}

/** The power of ten that takes a number in `given` to `wanted`; undefined if they measure different things. */
export function unitShift(given: string, wanted: string): number | undefined {
  const [from, to] = [plainUnit(given), plainUnit(wanted)];
  if (from === to) return 0;
  const family = families.find((units) => Object.hasOwn(units, from) && Object.hasOwn(units, to));
  return family && family[from] - family[to];
}

/** Moves the decimal point, so that 0.38 kV is exactly 380 V. */
export function shifted(value: number, powerOfTen: number): number {
  if (powerOfTen === 0) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + powerOfTen}`);
}
