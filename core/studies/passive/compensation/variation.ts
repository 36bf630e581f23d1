import { clamp } from '../../../numeric/extremes.ts';
import type { Random } from '../../../numeric/random.ts';
import { randomGene, repair, type Gene, type Genome, type SearchSpace } from './genome.ts';

const pick = <Item>(items: readonly Item[], random: Random): Item => items[random.below(items.length)];

/** Each device of either parent passes to the child with even chance. */
export function crossover(space: SearchSpace, mother: Genome, father: Genome, random: Random): Genome {
  const inherited = [...mother, ...father]
    .map((gene) => ({ gene, lot: random.uniform() }))
    .filter(({ lot }) => lot < 0.5)
    .sort((a, b) => a.lot - b.lot);
  return repair(
    space,
    inherited.map(({ gene }) => gene),
  );
}

/** A change to one device. It gives the devices that take its place. */
type Move = (gene: Gene, space: SearchSpace, random: Random) => Gene[];

const resize: Move = (gene, space, random) => {
  const step = (random.below(2) * 2 - 1) * (random.below(4) === 0 ? 2 + random.below(2) : 1);
  return [{ ...gene, units: clamp(gene.units + step, 1, space.maxUnits) }];
};

const rescale: Move = (gene, space, random) => [
  { ...gene, units: clamp(Math.round(gene.units * 2 ** random.normal()), 1, space.maxUnits) },
];

const retune: Move = (gene, space, random) => [
  { ...gene, tuning: random.below(space.families[gene.family].tunings) },
];

/** The next tuning up or down wants a slightly other size as often as not. */
const detune: Move = (gene, space, random) => [
  {
    ...gene,
    tuning: clamp(gene.tuning + 2 * random.below(2) - 1, 0, space.families[gene.family].tunings - 1),
    units: clamp(gene.units + random.below(3) - 1, 1, space.maxUnits),
  },
];

/** Steps that pass an end of the range stop there, and the best quality is often at an end. */
const requalify: Move = (gene, space, random) => {
  const { qualities } = space.families[gene.family];
  const quality = clamp(Math.round(gene.quality + random.normal() * qualities), 0, qualities - 1);
  return [{ ...gene, quality }];
};

const jump: Move = (gene, space, random) => [{ ...gene, site: random.below(space.neighbours.length) }];
const convert: Move = (gene, space, random) => [
  { ...randomGene(space, random), site: gene.site, units: gene.units },
];
const add: Move = (gene, space, random) => [gene, randomGene(space, random)];
const remove: Move = () => [];

/** One of the nearest sites, the nearer the likelier. */
function nearbySite(gene: Gene, space: SearchSpace, random: Random): number {
  const near = space.neighbours[gene.site];
  return near[Math.floor(-2.5 * Math.log(1 - random.uniform())) % near.length] ?? gene.site;
}

const slide: Move = (gene, space, random) => [{ ...gene, site: nearbySite(gene, space, random) }];
const addAlike: Move = (gene, space, random) => [gene, { ...randomGene(space, random), units: gene.units }];
const split: Move = (gene, space, random) => {
  if (gene.units === 1) return slide(gene, space, random);
  const units = 1 + random.below(gene.units - 1);
  return [
    { ...gene, units: gene.units - units },
    { ...gene, units, site: nearbySite(gene, space, random) },
  ];
};

const blindMoves = [resize, retune, requalify, jump, convert, add, remove];
const times = (count: number, move: Move): Move[] => Array.from({ length: count }, () => move);
/** Each as often as it tends to pay. */
const localMoves = [
  ...times(8, resize),
  ...times(7, slide),
  ...times(3, requalify),
  ...times(2, rescale),
  ...times(2, split),
  ...times(2, detune),
  retune,
  addAlike,
];

function applyMove(space: SearchSpace, genome: Genome, move: Move, random: Random): Genome {
  if (genome.length === 0) return [randomGene(space, random)];
  const moved = pick(genome, random);
  const others = genome.filter((gene) => gene !== moved);
  const arrivals = move(moved, space, random);
  // A device that lands on another sends that one to the site it left.
  const displaced = others.map((gene) =>
    gene.site === arrivals[0]?.site ? { ...gene, site: moved.site } : gene,
  );
  return repair(space, [...arrivals, ...displaced]);
}

/** The mutation of the plain algorithm, which knows nothing of the network. */
export function mutate(space: SearchSpace, genome: Genome, random: Random): Genome {
  return applyMove(space, genome, pick(blindMoves, random), random);
}

/** Hands one unit from a device to another, which keeps the total kvar and so most of the saving. */
function transferUnit(space: SearchSpace, genome: Genome, random: Random): Genome {
  const [giver, taker] = [pick(genome, random), pick(genome, random)];
  if (giver === taker || taker.units === space.maxUnits) return genome;
  return genome
    .map((gene) => ({ ...gene, units: gene.units + Number(gene === taker) - Number(gene === giver) }))
    .filter((gene) => gene.units > 0);
}

/** The same plan larger or smaller, which carries a good layout along the front. */
function rescaleAll(space: SearchSpace, genome: Genome, random: Random): Genome {
  const factor = 2 ** (0.4 * random.normal());
  return genome.map((gene) => ({
    ...gene,
    units: clamp(Math.floor(gene.units * factor + random.uniform()), 1, space.maxUnits),
  }));
}

/** Takes from another good plan a device, or only its site or its design, which are what is hard to find. */
export function borrow(space: SearchSpace, genome: Genome, lender: Genome, random: Random): Genome {
  if (lender.length === 0) return genome;
  const lent = pick(lender, random);
  const moves: Move[] = [
    (gene) => [lent, gene],
    (gene) => [{ ...gene, site: lent.site }],
    (gene) => [{ ...lent, units: gene.units }],
    (gene) => [{ ...lent, site: gene.site, units: gene.units }],
  ];
  return applyMove(space, genome, pick(moves, random), random);
}

/** A small step from a good plan. */
export function neighbourOf(space: SearchSpace, genome: Genome, random: Random): Genome {
  const lot = genome.length > 1 ? random.uniform() : 1;
  if (lot < 0.2) return (lot < 0.14 ? transferUnit : rescaleAll)(space, genome, random);
  return applyMove(space, genome, pick(localMoves, random), random);
}

/**
 * The cleanest plans hold every device allowed at its largest size, and between them and smaller plans lie
 * resonances that small steps do not cross. This sets several devices down at once, at full size and side by side.
 */
export function leap(space: SearchSpace, genome: Genome, random: Random): Genome {
  const first = { ...randomGene(space, random), units: space.maxUnits };
  const arrivals = Array.from({ length: random.below(3) }, () => ({
    ...first,
    site: nearbySite(first, space, random),
  }));
  const staying = genome.map((gene) => ({ gene, lot: random.uniform() })).sort((a, b) => a.lot - b.lot);
  return repair(space, [first, ...arrivals, ...staying.map(({ gene }) => gene)]);
}
