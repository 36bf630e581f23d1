/** `N` marks a grounded neutral. */
export type Winding = 'D' | 'Y' | 'YN' | 'Z' | 'ZN';

export interface VectorGroup {
  high: Winding;
  low: Winding;
  /** The low side lags the high side by 30° times this, in positive sequence. */
  clock: number;
}

/** Reads IEC notation such as Dyn11, in any letter case. Undefined if no such transformer can be wound. */
export function parseVectorGroup(notation: string): VectorGroup | undefined {
  const match = /^(D|YN?|ZN?)(D|YN?|ZN?)(\d|1[01])$/.exec(notation.toUpperCase());
  if (!match) return undefined;
  const [high, low] = [match[1], match[2]] as Winding[];
  const clock = Number(match[3]);
  // A wye against a delta or a zigzag shifts by an odd number of hours; any other pair by an even one.
  const odd = high.startsWith('Y') !== low.startsWith('Y');
  return odd === (clock % 2 === 1) ? { high, low, clock } : undefined;
}

/** Whether zero-sequence current entering this winding returns to ground without reaching the other side. */
export function groundsZeroSequence(winding: Winding, other: Winding): boolean {
  return winding === 'ZN' || (winding === 'YN' && other === 'D');
}
