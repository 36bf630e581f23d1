import { compare, type Candidate, type SearchSpace } from './search-space.ts';

const FOOD_SOURCES = 20;
/** How many genes a bee changes in one visit, on average. One alone cannot follow a limit that binds. */
const GENES_PER_VISIT = 5;
/** A source is given up after this many fruitless visits for each gene. */
const PATIENCE_PER_GENE = 10;

/** Karaboga's artificial bee colony: employed bees, onlookers who favour the richer sources, and scouts. */
export function beeColony(space: SearchSpace): void {
  const { random, dimension } = space;
  const sources = Array.from({ length: FOOD_SOURCES }, () => space.scout());
  const failures = sources.map(() => 0);

  /** v = x + φ·(x − x of another source), kept only if it is better. */
  const visit = (index: number): void => {
    const other = sources[(index + 1 + random.below(FOOD_SOURCES - 1)) % FOOD_SOURCES].genes;
    const genes = sources[index].genes.slice();
    for (let changes = 1 + random.below(2 * GENES_PER_VISIT - 1); changes > 0; changes--) {
      const gene = random.below(dimension);
      genes[gene] += (2 * random.uniform() - 1) * (genes[gene] - other[gene]);
    }
    const neighbour = space.evaluate(genes);
    const order = compare(neighbour, sources[index]);
    failures[index] = order < 0 ? 0 : failures[index] + 1;
    if (order <= 0) sources[index] = neighbour;
  };

  while (!space.tally.isSpent()) {
    sources.forEach((_, index) => visit(index));
    const wheel = rouletteWheel(sources);
    for (let onlooker = 0; onlooker < FOOD_SOURCES; onlooker++) {
      const spin = random.uniform() * wheel[FOOD_SOURCES - 1];
      visit(wheel.findIndex((end) => spin <= end));
    }
    const driest = failures.indexOf(Math.max(...failures));
    if (failures[driest] > PATIENCE_PER_GENE * dimension) {
      sources[driest] = space.scout();
      failures[driest] = 0;
    }
  }
}

/** Running sums of the fitness 1 / (f − best f + c), with c the median of f − best f. */
function rouletteWheel(sources: Candidate[]): number[] {
  const [best] = sources.toSorted(compare);
  const behind = sources.map(({ value, excess }) =>
    excess > 0 ? (1 + excess - best.excess) * Math.max(best.value, value, 1) - best.value : value - best.value,
  );
  const constant = behind.toSorted((a, b) => a - b)[sources.length >> 1] || 1;
  let sum = 0;
  return behind.map((gap) => (sum += 1 / (gap + constant)));
}
