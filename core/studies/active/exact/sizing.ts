import { solveConic, type ConicSolution } from '../../../numeric/conic/solver.ts';
import { assess, resolutionOf, respond, usage } from '../problem/evaluation.ts';
import {
  largestOffer,
  LIMIT_TOLERANCE,
  noCurrents,
  portsOf,
  type Band,
  type Currents,
  type Limit,
  type Offer,
  type Plan,
  type Problem,
} from '../problem/problem.ts';
import { CutBuilder, dualLength, type Cut } from './cut.ts';
import { PROOF_TOLERANCE } from './leaderboard.ts';
import { LeastSquares } from './least-squares.ts';
import { SizingProgram, type SizingInput } from './sizing-program.ts';

const MOST_ROUNDS = 60;
/** What checking the limits, or solving the network once, costs in passes over its rows. */
const ROW_PASSES = 10;
/** A limit that is passed by more than this share was not passed by rounding. */
const LARGEST_ROUNDING = 1e-3;
/** The first round takes in this many more loadings, and each round twice as many as the last. */
const FIRST_LOADINGS = 2;
/** A limit binds when its multipliers are at least this share of all. */
const BINDING_SHARE = 1e-4;

export interface Binding {
  loading: number;
  limit: Limit;
  /** Its share of all the limits' multipliers: how much of the cost, or of the infeasibility, it causes. */
  share: number;
}

export interface Sizing {
  /** `beaten`: it cannot cost less than the cutoff. `unsettled`: rounding kept the solver from any conclusion. */
  status: 'optimal' | 'infeasible' | 'beaten' | 'unsettled';
  plan?: Plan;
  /** No plan at these sites with these offers has a smaller objective. */
  bound: number;
  binding: Binding[];
  /** What the solve teaches about every other set of sites. */
  cut(): Cut;
}

/**
 * Finds the best currents for filters at fixed sites. Few limits bind, so it imposes those that bound last time,
 * then the ones that the answer breaks, until it breaks none.
 */
export class Sizer {
  readonly leastSquares: LeastSquares;
  /** Roughly the multiplications done so far. */
  work = 0;
  private readonly problem: Problem;
  private readonly rowWork: number;
  private readonly resolution: number;
  private lastBinding: Binding[] = [];

  constructor(problem: Problem) {
    this.problem = problem;
    this.leastSquares = new LeastSquares(problem);
    this.resolution = resolutionOf(problem);
    this.rowWork = problem.loadings
      .flatMap(({ responses }) => responses)
      .reduce((sum, { base }) => sum + 2 * base.length, 0);
  }

  /** `hurry` is asked between rounds, and ends the solve unsettled. */
  size(sites: number[], offers: Offer[], cutoff = Infinity, hurry = () => false): Sizing {
    const { problem } = this;
    const fixed = offers.reduce((sum, offer) => sum + offer.fixed, 0);
    const direct = this.sizeByLeastSquares(sites, offers, fixed);
    if (direct) return direct;
    const limits = problem.loadings.map((): Limit[] => []);
    for (const { loading, limit } of this.lastBinding) limits[loading].push(limit);
    if (this.lastBinding.length === 0) this.imposeBroken(sites, noCurrents(problem, sites), limits, 0);
    for (let round = 1; ; round++) {
      const input = { problem, sites, offers, limits, quadratics: this.leastSquares.terms };
      const sizing = new SizingProgram(input);
      const solution = solveConic(sizing.program);
      this.work += solution.work + this.rowWork * (ROW_PASSES + portsOf(problem, sites).length);
      const currents = sizing.currentsAt(solution.x);
      const conclude = (status: Sizing['status'], bound: number, plan?: Plan): Sizing => ({
        status,
        bound,
        plan,
        binding: (this.lastBinding = bindingOf(sizing, solution)),
        cut: () => this.cutOf(sites, sizing, solution),
      });
      if (solution.status === 'infeasible') return conclude('infeasible', Infinity);
      const solved = solution.status === 'optimal';
      const bound = fixed + (solved ? solution.objective : 0);
      if (bound >= cutoff) return conclude('beaten', bound);
      if (round === MOST_ROUNDS || hurry()) return conclude('unsettled', bound);
      if (this.imposeBroken(sites, currents, limits, round)) continue;
      const plan = this.withinLimits(input, currents);
      if (!plan) return conclude('unsettled', bound);
      const isTight = solved && plan.value - bound <= PROOF_TOLERANCE * bound + this.resolution;
      return conclude(isTight ? 'optimal' : 'unsettled', Math.min(bound, plan.value), plan);
    }
  }

  /**
   * Where the distortion to remove is hundreds of times a limit, the solver's rounding can pass that limit by a
   * hair. The same program is then solved with a few such hairs in reserve.
   */
  private withinLimits(input: SizingInput, currents: Currents): Plan | undefined {
    const sites = [...input.sites];
    const plan = assess(this.problem, sites, currents);
    if (plan.excess === 0) return plan;
    if (plan.excess > LARGEST_ROUNDING) return undefined;
    const sizing = new SizingProgram({ ...input, reserve: 3 * plan.excess });
    const inside = assess(this.problem, sites, sizing.currentsAt(solveConic(sizing.program).x));
    return inside.excess === 0 ? inside : undefined;
  }

  /** With the largest offer at each site. */
  sizeLargest(sites: number[], hurry?: () => boolean): Sizing {
    return this.size(
      sites,
      sites.map((site) => largestOffer(this.problem.sites[site])),
      Infinity,
      hurry,
    );
  }

  /** When only squares are minimised and their unbounded minimum breaks nothing, it is the answer. */
  private sizeByLeastSquares(sites: number[], offers: Offer[], fixed: number): Sizing | undefined {
    const { problem, leastSquares } = this;
    if (leastSquares.isEmpty || offers.some(({ perAmp }) => perAmp > 0)) return undefined;
    const plan = assess(problem, sites, leastSquares.currents(sites));
    this.work += this.rowWork * (ROW_PASSES + portsOf(problem, sites).length);
    const bound = fixed + leastSquares.bound(sites);
    const fits = plan.ratings.every((rating, index) => rating <= offers[index].maxAmps);
    if (plan.excess > 0 || !fits || plan.value > bound * (1 + 1e-8) + this.resolution) return undefined;
    const cut = (): Cut => {
      const builder = new CutBuilder(problem);
      builder.addTangent(sites, plan.currents);
      return builder.build();
    };
    return { status: 'optimal', bound: plan.value, plan, binding: [], cut };
  }

  /** Imposes the worst breach of each band, in the loadings that are worst off. False when there is none to add. */
  private imposeBroken(sites: number[], currents: Currents, limits: Limit[][], round: number): boolean {
    const { problem } = this;
    const ports = portsOf(problem, sites);
    const imposed = new Set(limits.flat());
    const allowed = problem.elastic ? this.worstImposed(ports, currents, limits) : 1;
    const breaches = problem.loadings.map((loading, index) => {
      const rows = respond(loading, ports, currents[index]);
      const worst = new Map<Band, { limit: Limit; used: number }>();
      for (const limit of loading.limits) {
        const used = usage(limit, rows);
        if (used <= allowed * (1 + LIMIT_TOLERANCE / 2) || used <= (worst.get(limit.band)?.used ?? 0))
          continue;
        if (!imposed.has(limit)) worst.set(limit.band, { limit, used });
      }
      const found = [...worst.values()];
      return { index, found, used: found.reduce((most, each) => Math.max(most, each.used), 0) };
    });
    let room = FIRST_LOADINGS * 2 ** round;
    for (const { index, found } of breaches.sort((a, b) => b.used - a.used)) {
      if (limits[index].length > 0 || room-- > 0) limits[index].push(...found.map(({ limit }) => limit));
    }
    return breaches.some(({ found }) => found.length > 0);
  }

  private worstImposed(ports: number[], currents: Currents, limits: Limit[][]): number {
    const usages = this.problem.loadings.flatMap((loading, index) => {
      const rows = limits[index].length > 0 ? respond(loading, ports, currents[index]) : [];
      return limits[index].map((limit) => usage(limit, rows));
    });
    return Math.max(0, ...usages);
  }

  private cutOf(sites: number[], sizing: SizingProgram, { status, duals, x }: ConicSolution): Cut {
    const builder = new CutBuilder(this.problem);
    const feasible = status !== 'infeasible';
    for (const placed of sizing.placed) if (feasible || !placed.isPenalty) builder.addDuals(placed, duals);
    if (feasible) builder.addTangent(sites, sizing.currentsAt(x));
    this.work += ROW_PASSES * this.rowWork;
    return builder.build();
  }
}

function bindingOf({ placed }: SizingProgram, { duals }: ConicSolution): Binding[] {
  const lengths = placed
    .filter(({ isPenalty }) => !isPenalty)
    .map((each) => ({ loading: each.loading, limit: each.limit, share: dualLength(each, duals) }));
  const total = lengths.reduce((sum, { share }) => sum + share, 0);
  return lengths
    .filter(({ share }) => share > BINDING_SHARE * total)
    .map((binding) => ({ ...binding, share: binding.share / total }))
    .sort((a, b) => b.share - a.share);
}
