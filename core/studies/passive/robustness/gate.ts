import type { Case } from '../../../case/schema.ts';
import { InputError, unlessUnsolvable } from '../../../language/faults.ts';
import { en, pt, text } from '../../../language/text.ts';
import { settingFault } from '../../setting-fault.ts';
import { PlanEvaluator, type PccBasis } from '../evaluation/evaluator.ts';
import { isBreach } from '../findings.ts';
import { searchLimits, type Requirements } from '../requirements.ts';
import { isFilter, type Shunt } from '../shunt.ts';
import { allowedFailures } from './run.ts';
import { Sampler } from './sampler.ts';
import type { RobustnessDemand } from './settings.ts';

/** A margin is kept on the nominal network so that the samples may use it. */
export const withoutMargin = (requirements: Requirements): Requirements => ({
  ...requirements,
  marginPercent: 0,
});

function fails(
  evaluator: PlanEvaluator | undefined,
  plan: readonly Shunt[],
  pcc: PccBasis | undefined,
): boolean {
  const outcome = evaluator?.evaluate(plan, pcc);
  return !outcome || isBreach(outcome);
}

/**
 * The robustness check inside a search. It meets the same samples as `assessRobustness`, keeps each one's
 * network ready for the next plan, and stops as soon as the answer is known.
 */
export class RobustnessGate {
  private readonly source: Case;
  private readonly requirements: Requirements;
  private readonly demand: RobustnessDemand;
  private readonly sampler: Sampler;
  private readonly nominal: PlanEvaluator;
  /** Undefined for a network that has no solution even without a plan. */
  private readonly evaluators = new Map<number | string, PlanEvaluator | undefined>();

  constructor(source: Case, requirements: Requirements, demand: RobustnessDemand) {
    this.source = source;
    this.requirements = withoutMargin(requirements);
    this.demand = demand;
    this.sampler = new Sampler(demand);
    this.nominal = new PlanEvaluator(source, this.requirements);
    const most = Math.floor(searchLimits.modelValues / this.nominal.size);
    if (this.sampler.samples <= most) return;
    const message = text(
      en`a search on a network of this size can hold at most ${most} samples. Ask for fewer, or check the plan afterwards with a robustness study.`,
      pt`uma busca em rede deste tamanho comporta no máximo ${most} amostras. Peça menos, ou verifique o plano depois com um estudo de robustez.`,
    );
    throw new InputError(settingFault(source, requirements, ['robustness', 'samples'], 'too-large', message));
  }

  /** Zero for a robust plan; otherwise above zero, and the larger the sooner it failed. */
  shortfall(plan: readonly Shunt[], pcc?: PccBasis): number {
    const { samples } = this.sampler;
    const fatal = this.demand.survivesOutage ? this.fatalOutages(plan, pcc) : 0;
    if (fatal > 0) return 1 + fatal;
    let spare = allowedFailures(samples, this.demand);
    for (let sample = 0; spare < samples - sample; sample++) {
      if (this.sampleFails(plan, sample, pcc) && --spare < 0) return 1 - sample / samples;
    }
    return 0;
  }

  chancePercent(plan: readonly Shunt[], pcc?: PccBasis): number {
    const { samples } = this.sampler;
    let passes = 0;
    for (let sample = 0; sample < samples; sample++) if (!this.sampleFails(plan, sample, pcc)) passes++;
    return (100 * passes) / samples;
  }

  private sampleFails(plan: readonly Shunt[], sample: number, pcc: PccBasis | undefined): boolean {
    const { sampler, source } = this;
    const evaluator = this.evaluator(
      sample,
      () => sampler.case(source, sample),
      sampler.frequencyFactor(sample),
    );
    return fails(
      evaluator,
      plan.map((shunt) => sampler.shunt(shunt, sample)),
      pcc,
    );
  }

  /** How many filters, new or existing, the network cannot do without. */
  private fatalOutages(plan: readonly Shunt[], pcc: PccBasis | undefined): number {
    const { source } = this;
    const added = plan.filter(
      (out) =>
        isFilter(out) &&
        fails(
          this.nominal,
          plan.filter((shunt) => shunt !== out),
          pcc,
        ),
    );
    const existing = (['filters', 'activeFilters'] as const).flatMap((list) =>
      source[list].filter(({ id, inService }) => {
        const without = () => ({ ...source, [list]: source[list].filter((element) => element.id !== id) });
        return inService !== false && fails(this.evaluator(`${list}/${id}`, without), plan, pcc);
      }),
    );
    return added.length + existing.length;
  }

  private evaluator(
    key: number | string,
    sourceOf: () => Case,
    frequencyFactor = 1,
  ): PlanEvaluator | undefined {
    if (!this.evaluators.has(key)) {
      const options = { frequencyFactor, like: this.nominal.scenarios[0].solver.network };
      this.evaluators.set(
        key,
        unlessUnsolvable(() => new PlanEvaluator(sourceOf(), this.requirements, options)),
      );
    }
    return this.evaluators.get(key);
  }
}
