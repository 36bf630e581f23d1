import { add, type ComplexVector } from '../../numeric/complex.ts';
import { seededRandom, type Random } from '../../numeric/random.ts';
import { sumOfProducts } from '../../numeric/vectors.ts';
import type { Task } from '../study.ts';
import { misfitOf, type Reading } from './linear-model.ts';

export interface EvolutionSettings {
  generations: number;
  parents: number;
  mutationsPerParent: number;
  recombinationPercent: number;
  /** (μ+λ) lets parents compete with their children; (μ,λ) keeps only children. */
  selection: 'plus' | 'comma';
  recombination: 'mean' | 'exchange';
  magnitudeStepPercent: number;
  angleStepDegrees: number;
  /** Sets how fast the steps adapt: the larger, the slower. */
  beta: number;
}

/** As tuned in Controle & Automação 20(2), section 5. */
export const evolutionDefaults: EvolutionSettings = {
  generations: 500,
  parents: 40,
  mutationsPerParent: 5,
  recombinationPercent: 10,
  selection: 'plus',
  recombination: 'mean',
  magnitudeStepPercent: 1,
  angleStepDegrees: 90,
  beta: 2,
};

export interface EvolutionProblem {
  readings: Reading[];
  /** Takes each reading to per unit, so that volts and amps can be added. */
  perUnit: number[];
  /** The fundamental current of each port, of which a gene is a percentage. */
  portAmps: Float64Array;
  settings: EvolutionSettings;
  seed: number;
}

export interface Evolved {
  amps: ComplexVector;
  /** The best individual's root-sum-square error in per unit, at each generation. */
  errors: number[];
}

/** Genes are a percentage and an angle for each port; a step for each gene follows them. */
interface Individual {
  genes: Float64Array;
  squaredError: number;
}

/** An individual that injects more than its load's whole current is penalised. */
const MOST_PERCENT = 100;
/** Drawing a normal deviate for every gene would take most of the time, so runs of a pool are used. */
const POOL_SIZE = 2 ** 14;

class Population {
  private readonly problem: EvolutionProblem;
  private readonly random: Random;
  private readonly geneCount: number;
  private readonly normals: Float64Array;
  private readonly stepFactors: Float64Array;
  private readonly amps: ComplexVector;
  private readonly offspring: number;
  private readonly members: Individual[];

  constructor(problem: EvolutionProblem) {
    const {
      parents,
      mutationsPerParent,
      recombinationPercent,
      beta,
      magnitudeStepPercent,
      angleStepDegrees,
    } = problem.settings;
    const random = (this.random = seededRandom(problem.seed));
    const count = (this.geneCount = 2 * problem.portAmps.length);
    this.problem = problem;
    this.amps = new Float64Array(count);
    this.normals = new Float64Array(POOL_SIZE + count).map(() => random.normal());
    this.stepFactors = this.normals.map(() => Math.exp(random.normal() / Math.sqrt(2 * Math.sqrt(beta))));
    this.offspring = parents * mutationsPerParent + Math.round((parents * recombinationPercent) / 100);
    this.members = Array.from({ length: parents + this.offspring }, () => ({
      genes: new Float64Array(2 * count),
      squaredError: Infinity,
    }));
    for (const parent of this.members.slice(0, parents)) {
      for (let gene = 0; gene < count; gene += 2) {
        parent.genes.set([magnitudeStepPercent * random.uniform(), 2 * Math.PI * random.uniform()], gene);
        parent.genes.set([magnitudeStepPercent, (angleStepDegrees * Math.PI) / 180], count + gene);
      }
      this.evaluate(parent);
    }
  }

  injections({ genes }: Individual): ComplexVector {
    const { amps, problem } = this;
    for (let gene = 0; gene < amps.length; gene += 2) {
      const size = (genes[gene] * problem.portAmps[gene >> 1]) / 100;
      amps[gene] = size * Math.cos(genes[gene + 1]);
      amps[gene + 1] = size * Math.sin(genes[gene + 1]);
    }
    return amps;
  }

  private evaluate(individual: Individual): void {
    const amps = this.injections(individual);
    let sum = 0;
    const { readings, perUnit } = this.problem;
    for (let k = 0; k < readings.length; k++) {
      sum +=
        (perUnit[k] *
          misfitOf(readings[k], add(readings[k].known, sumOfProducts(readings[k].gains, amps)))) **
        2;
    }
    for (let gene = 0; gene < this.geneCount; gene += 2)
      sum += Math.max(0, individual.genes[gene] / MOST_PERCENT - 1);
    individual.squaredError = sum;
  }

  /** σ′ = σ·exp(τ′·N + τ·Nᵢ), then x′ = x + σ′·Nᵢ, with τ′ = 1/√(2β) and τ = 1/√(2√β). */
  private mutate({ genes: parent }: Individual, { genes: child }: Individual): void {
    const { random, geneCount, normals, stepFactors } = this;
    const common = Math.exp(normals[random.below(POOL_SIZE)] / Math.sqrt(2 * this.problem.settings.beta));
    const [forSteps, forGenes] = [random.below(POOL_SIZE), random.below(POOL_SIZE)];
    for (let gene = 0; gene < geneCount; gene++) {
      const isAngle = gene % 2 === 1;
      const step = Math.min(
        parent[geneCount + gene] * common * stepFactors[forSteps + gene],
        isAngle ? Math.PI : MOST_PERCENT,
      );
      const moved = parent[gene] + step * normals[forGenes + gene];
      child[geneCount + gene] = step;
      child[gene] = isAngle ? moved : Math.abs(moved);
    }
  }

  private recombine({ genes: child }: Individual): void {
    const { random, geneCount, problem } = this;
    const [mother, father] = [0, 1].map(() => this.members[random.below(problem.settings.parents)].genes);
    for (let gene = 0; gene < geneCount; gene++) {
      const share = problem.settings.recombination === 'mean' ? 0.5 : random.below(2);
      const apart = father[gene] - mother[gene];
      // Angles meet the short way round.
      child[gene] =
        mother[gene] +
        share * (gene % 2 === 1 ? apart - 2 * Math.PI * Math.round(apart / (2 * Math.PI)) : apart);
      child[geneCount + gene] =
        mother[geneCount + gene] + share * (father[geneCount + gene] - mother[geneCount + gene]);
    }
  }

  /** Breeds one generation and gives its best. */
  advance(): Individual {
    const { members } = this;
    const { parents, mutationsPerParent, selection } = this.problem.settings;
    for (let child = 0; child < this.offspring; child++) {
      if (child < parents * mutationsPerParent)
        this.mutate(members[child % parents], members[parents + child]);
      else this.recombine(members[parents + child]);
      this.evaluate(members[parents + child]);
    }
    if (selection === 'comma')
      for (let parent = 0; parent < parents; parent++) members[parent].squaredError = Infinity;
    members.sort((a, b) => (a.squaredError < b.squaredError ? -1 : Number(a.squaredError > b.squaredError)));
    return members[0];
  }
}

/** Searches one order for the injections whose readings come nearest the measured ones. */
export const evolveOrder: Task<EvolutionProblem, Evolved> = {
  name: 'evolve-order',
  run(problem) {
    const population = new Population(problem);
    let best = population.advance();
    const errors = [Math.sqrt(best.squaredError)];
    while (errors.length < problem.settings.generations)
      errors.push(Math.sqrt((best = population.advance()).squaredError));
    return { amps: population.injections(best), errors };
  },
};
