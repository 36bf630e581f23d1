import type { Plan } from '../problem/problem.ts';

/** Plans whose objectives differ by less than this share are equal. Every proof holds to it. */
export const PROOF_TOLERANCE = 1e-6;

/** The best few plans, each at other buses. A plan that is no better than one at fewer of its buses is left out. */
export class Leaderboard {
  plans: Plan[] = [];
  /** The lowest that the cutoff has been. It rises again when one plan displaces two. */
  lowestCutoff = Infinity;
  private readonly room: number;
  private readonly resolution: number;
  private readonly gap: number;

  /** `resolution` is the smallest difference of objective that is not rounding; `gap` the share not worth seeking. */
  constructor(room: number, resolution: number, gap: number) {
    this.room = room;
    this.resolution = resolution;
    this.gap = gap;
  }

  /** The objective that another plan must be under to count as better than this one. */
  toBeat({ fixed, value }: Plan): number {
    return value - PROOF_TOLERANCE * (value - fixed) - this.resolution;
  }

  /** The objective that a plan must be under to be worth finding. */
  get cutoff(): number {
    const last = this.plans.at(this.room - 1);
    return last ? Math.min(this.toBeat(last), last.value * (1 - this.gap)) : Infinity;
  }

  /** True when the plan takes the lead. */
  offer(plan: Plan): boolean {
    const outdoes = (small: Plan, large: Plan): boolean =>
      large.value >= this.toBeat(small) && small.sites.every((site) => large.sites.includes(site));
    if (this.plans.some((each) => outdoes(each, plan))) return false;
    this.lowestCutoff = Math.min(this.lowestCutoff, this.cutoff);
    const others = this.plans.filter((each) => !outdoes(plan, each));
    this.plans = [...others, plan].sort((a, b) => a.value - b.value).slice(0, this.room);
    return this.plans[0] === plan;
  }
}
