import { complexVector } from '../numeric/complex.ts';
import type { BuildContext } from './build-context.ts';
import type { Stamp } from './device.ts';

/** A feeder has thousands of transformers of a few dozen kinds. Looking among more would cost what it saves. */
const MOST_KINDS = 64;

/** The same stamp, worked out once for each order in a row. Three-phase stamps do not depend on the sequence. */
function remembered(stamp: Stamp, terminalCount: number): Stamp {
  const last = complexVector(terminalCount ** 2);
  let lastOrder = NaN;
  return (order, sequence, y) => {
    if (order !== lastOrder) stamp((lastOrder = order), sequence, last.fill(0));
    for (let at = 0; at < last.length; at++) y[at] = last[at];
  };
}

function areEqual(a: readonly unknown[], b: readonly unknown[]): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return a.length === b.length;
}

/** Lets like devices of a three-phase network have one stamp among them. */
export function sharedStamps(): BuildContext['sharedStamp'] {
  const kinds: { data: readonly unknown[]; stamp: Stamp }[] = [];
  return (data, terminalCount, create) => {
    for (const kind of kinds) if (areEqual(kind.data, data)) return kind.stamp;
    if (kinds.length === MOST_KINDS) return create();
    const stamp = remembered(create(), terminalCount);
    kinds.push({ data, stamp });
    return stamp;
  };
}
