import type { Candidate, SearchSpace } from './search-space.ts';
import { compare } from './tally.ts';

const FOOD_SOURCES = 12;
/** The share of visits on which a filter jumps to another bus. */
const JUMP_SHARE = 0.15;
/** How many genes a bee changes in one visit, on average. One alone cannot follow a limit that binds. */
const GENES_PER_VISIT = 3;
/** A source is given up after this many fruitless visits for each gene. */
const PATIENCE_PER_GENE = 10;
/** A visit is fruitless unless the source has gained this share since its last fruitful one. */
const LEAST_GAIN = 0.003;

/** Karaboga's artificial bee colony: employed bees, onlookers who favour the richer sources, and scouts. */
export function beeColony(space: SearchSpace): void {
  const { random, dimension } = space;
  const sources = Array.from({ length: FOOD_SOURCES }, () => space.scout());
  const failures = sources.map(() => 0);
  const marks = [...sources];

  /** v = x + φ·(x − x of another source) */
  const step = (index: number): Candidate => {
    const other = sources[(index + 1 + random.below(FOOD_SOURCES - 1)) % FOOD_SOURCES].genes;
    const genes = sources[index].genes.slice();
    for (let changes = 1 + random.below(2 * GENES_PER_VISIT - 1); changes > 0; changes--) {
      const gene = random.below(dimension);
      genes[gene] += (2 * random.uniform() - 1) * (genes[gene] - other[gene]);
    }
    return space.evaluate(genes);
  };
  const visit = (index: number): void => {
    const neighbour = random.uniform() < JUMP_SHARE ? space.relocate(sources[index]) : step(index);
    const { value, excess } = marks[index];
    const fruitful =
      compare(neighbour, { value: value * (1 - LEAST_GAIN), excess: excess * (1 - LEAST_GAIN) }) < 0;
    failures[index] = fruitful ? 0 : failures[index] + 1;
    if (fruitful) marks[index] = neighbour;
    if (compare(neighbour, sources[index]) <= 0) sources[index] = neighbour;
  };

  while (!space.tally.isSpent()) {
    sources.forEach((_, index) => visit(index));
    const wheel = rouletteWheel(sources);
    for (let onlooker = 0; onlooker < FOOD_SOURCES; onlooker++) {
      const spin = random.uniform() * wheel[FOOD_SOURCES - 1];
      visit(wheel.findIndex((end) => spin <= end));
    }
    const driest = failures.indexOf(Math.max(...failures));
    // The richest source is kept, so that the colony goes on refining it.
    if (failures[driest] > PATIENCE_PER_GENE * dimension) {
      if (sources.some((source) => compare(source, sources[driest]) < 0))
        sources[driest] = marks[driest] = space.scout();
      failures[driest] = 0;
    }
  }
}

/** Running sums of the fitness 1 / (f − best f + c), with c the median of f − best f. */
function rouletteWheel(sources: Candidate[]): number[] {
  const [best] = sources.toSorted(compare);
  const behind = sources.map(({ value, excess }) =>
    excess > 0
      ? (1 + excess - best.excess) * Math.max(best.value, value, 1) - best.value
      : value - best.value,
  );
  const constant = behind.toSorted((a, b) => a - b)[sources.length >> 1] || 1;
  let sum = 0;
  return behind.map((gap) => (sum += 1 / (gap + constant)));
}
