/** The item with the highest score; the first of equals. Safe on lists too long to spread into Math.max. */
export function highest<Item>(items: Iterable<Item>, score: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let bestScore = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (best === undefined || value > bestScore) [best, bestScore] = [item, value];
  }
  return best;
}

/** The highest score, or `least` when none is higher. */
export function maxOf<Item>(items: Iterable<Item>, score: (item: Item) => number, least = 0): number {
  let most = least;
  for (const item of items) most = Math.max(most, score(item));
  return most;
}

/** The lowest score; infinite when there are no items. */
export function minOf<Item>(items: Iterable<Item>, score: (item: Item) => number): number {
  return -maxOf(items, (item) => -score(item), -Infinity);
}

export function sumOf<Item>(items: Iterable<Item>, value: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += value(item);
  return sum;
}

export const clamp = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, value));
