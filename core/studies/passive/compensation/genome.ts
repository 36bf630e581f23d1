import type { Random } from '../../../numeric/random.ts';

/** One device of a plan. Every field is an index into the search space, except `units`, which counts. */
export interface Gene {
  site: number;
  family: number;
  units: number;
  tuning: number;
  quality: number;
}

/** Genes in rising order of site, at most one a site. */
export type Genome = readonly Gene[];

/** A kind of device: how many a plan may hold, and how many tunings and steps of quality it has. */
export interface Family {
  most: number;
  tunings: number;
  qualities: number;
}

export interface SearchSpace {
  /** For each site, the other sites from the electrically nearest outwards. */
  neighbours: readonly (readonly number[])[];
  families: readonly Family[];
  maxDevices: number;
  maxUnits: number;
}

export function genomeKey(genome: Genome): string {
  let key = '';
  for (const gene of genome)
    key += `${gene.site},${gene.family},${gene.units},${gene.tuning},${gene.quality};`;
  return key;
}

/** Keeps, in the order given, the genes that fit beside those already kept. */
export function repair(space: SearchSpace, genes: readonly Gene[]): Genome {
  const kept: Gene[] = [];
  for (const gene of genes) if (fits(space, kept, gene)) kept.push(gene);
  return kept.sort((a, b) => a.site - b.site);
}

function fits(space: SearchSpace, genome: Genome, gene: Gene): boolean {
  let kin = 0;
  for (const other of genome) {
    if (other.site === gene.site) return false;
    if (other.family === gene.family) kin++;
  }
  return genome.length < space.maxDevices && kin < space.families[gene.family].most;
}

/** The plan with each quality moved to the nearest of the ends and the middle of its range. */
export function withRoughQualities(space: SearchSpace, genome: Genome): Genome {
  return genome.map((gene) => {
    const step = (space.families[gene.family].qualities - 1) / 2;
    const quality = step > 0 ? Math.round(step * Math.round(gene.quality / step)) : 0;
    return quality === gene.quality ? gene : { ...gene, quality };
  });
}

export function randomGene(space: SearchSpace, random: Random): Gene {
  const family = random.below(space.families.length);
  return {
    site: random.below(space.neighbours.length),
    family,
    units: 1 + random.below(space.maxUnits),
    tuning: random.below(space.families[family].tunings),
    quality: random.below(space.families[family].qualities),
  };
}

export function randomGenome(space: SearchSpace, random: Random): Genome {
  const length = 1 + random.below(space.maxDevices);
  return repair(
    space,
    Array.from({ length }, () => randomGene(space, random)),
  );
}

/** How many plans the space holds, the empty one included. */
export function countGenomes(space: SearchSpace): number {
  const sites = space.neighbours.length;
  const count = (family: number, placed: number): number => {
    if (family === space.families.length) return 1;
    const { most, tunings, qualities } = space.families[family];
    let total = 0;
    for (let n = 0, ways = 1; n <= most && placed + n <= Math.min(space.maxDevices, sites); n++) {
      total += ways * count(family + 1, placed + n);
      ways *= (space.maxUnits * tunings * qualities * (sites - placed - n)) / (n + 1);
    }
    return total;
  };
  return Math.round(count(0, 0));
}

function* genesAt(space: SearchSpace, site: number): Generator<Gene> {
  for (const [family, { tunings, qualities }] of space.families.entries()) {
    for (let design = 0; design < tunings * qualities; design++) {
      const [tuning, quality] = [design % tunings, Math.floor(design / tunings)];
      for (let units = 1; units <= space.maxUnits; units++) yield { site, family, units, tuning, quality };
    }
  }
}

export function* everyGenome(space: SearchSpace, start: Genome = []): Generator<Genome> {
  yield start;
  if (start.length === space.maxDevices) return;
  for (let site = (start.at(-1)?.site ?? -1) + 1; site < space.neighbours.length; site++) {
    for (const gene of genesAt(space, site)) {
      if (fits(space, start, gene)) yield* everyGenome(space, [...start, gene]);
    }
  }
}
