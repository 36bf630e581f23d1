/** `N` marks a grounded neutral. */
export type Winding = 'D' | 'Y' | 'YN' | 'Z' | 'ZN';

export interface VectorGroup {
  high: Winding;
  low: Winding;
  /** The low side lags the high side by 30° times this, in positive sequence. */
  clock: number;
  /** A third winding, with its own lag behind the high side. */
  tertiary?: { winding: Winding; clock: number };
}

/** A wye against a delta or a zigzag shifts by an odd number of hours; any other pair by an even one. */
const canBeWound = (high: string, other: string, clock: number): boolean =>
  (high.startsWith('Y') !== other.startsWith('Y')) === (clock % 2 === 1);

/** Reads IEC notation such as Dyn11 or YNyn0d1, in any letter case. Undefined if it cannot be wound. */
export function parseVectorGroup(notation: string): VectorGroup | undefined {
  const match = /^(D|YN?|ZN?)(D|YN?|ZN?)(1[01]|\d)(?:(D|YN?)(1[01]|\d))?$/.exec(notation.toUpperCase());
  if (!match) return undefined;
  const [high, low, third] = [match[1], match[2], match[4]] as Winding[];
  const group = { high, low, clock: Number(match[3]) };
  if (!canBeWound(high, low, group.clock)) return undefined;
  if (!match[4]) return group;
  const tertiary = { winding: third, clock: Number(match[5]) };
  return canBeWound(high, third, tertiary.clock) ? { ...group, tertiary } : undefined;
}

/** Whether zero-sequence current entering this winding returns to ground without reaching the other side. */
export function groundsZeroSequence(winding: Winding, other: Winding): boolean {
  return winding === 'ZN' || (winding === 'YN' && other === 'D');
}
