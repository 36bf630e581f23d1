import { seededRandom } from '../../core/numeric/random.ts';
import { SizingProgram } from '../../core/studies/active/exact/sizing-program.ts';
import { Sizer } from '../../core/studies/active/exact/sizing.ts';
import { heuristics, searchHeuristically } from '../../core/studies/active/heuristics/heuristics.ts';
import { runPlacement } from '../../core/studies/active/placement/run.ts';
import { placementDefaults } from '../../core/studies/active/placement/settings.ts';
import { setUp } from '../../core/studies/active/placement/setup.ts';
import { published, subsets } from '../unit/active/networks.ts';
import { prepareForScs } from '../unit/active/outside-solver.ts';
import { validationCase } from '../validation/comparison.ts';
import { median, medianMilliseconds } from './benchmark.ts';

const SAMPLED_SETS = 24;
const SEEDS = 10;
/** Loose enough to be fair: it gives the objective to the 1e-4 that the validation asks for. */
const SCS_TOLERANCE = 1e-5;

/** The whole study, runners-up and checks included, against SCS's time alone on a sample of the sets. */
async function proofAgainstEnumeration() {
  const { source, settings } = published('active-33', 'smallest-3');
  const { problem } = setUp(source, settings).network;
  const sets = [...subsets(problem.sites.length, 3)].filter((sites) => sites.length === 3);
  const random = seededRandom(1);
  const limits = problem.loadings.map((loading) => loading.limits);
  const solvers = Array.from({ length: SAMPLED_SETS }, () => {
    const sites = sets[random.below(sets.length)];
    // SCS converges far more slowly with the 100 kA bound on ratings, so it gets a nearer one that does not bind.
    const offers = sites.map(() => ({ fixed: 0, perAmp: 1, maxAmps: 300 }));
    const { program } = new SizingProgram({
      problem,
      sites,
      offers,
      limits,
      quadratics: limits.map(() => []),
    });
    return {
      solve: prepareForScs(program, SCS_TOLERANCE),
      ours: new Sizer(problem).size(sites, offers).bound,
    };
  });
  const errors = solvers.map(({ solve, ours }) =>
    ours < Infinity ? Math.abs(solve().objective / ours - 1) : 0,
  );
  let result;
  const [ours, theirs] = await medianMilliseconds(
    [() => (result = runPlacement(source, settings)), () => solvers.forEach(({ solve }) => solve())],
    { rounds: 3, warmUp: 1 },
  );
  const everySet = (theirs / SAMPLED_SETS) * sets.length;
  return [
    {
      name: 'Proving smallest-3, over solving every set with SCS',
      value: result.plans[0].provenOptimal ? everySet / ours : 0,
      atLeast: 50,
      detail: `${ours.toFixed(0)} ms with ${result.search.setsSolved} solves; SCS ${(theirs / SAMPLED_SETS).toFixed(1)} ms a set, ${(everySet / 1000).toFixed(0)} s for ${sets.length}`,
    },
    {
      name: 'Largest difference from SCS on those sets',
      value: 100 * Math.max(...errors),
      unit: '%',
      atMost: 0.1,
    },
  ];
}

function heuristicsAgainstPublished(id) {
  const { source, settings } = published('active-33', id);
  const { problem } = setUp(source, settings).network;
  const { objective } = validationCase('active-33').expected.published[id];
  const { evaluations } = placementDefaults;
  return heuristics.map((method) => {
    const values = Array.from({ length: method === 'sequential' ? 1 : SEEDS }, (_, index) => {
      const { best } = searchHeuristically(problem, method, { seed: index + 1, evaluations, seconds: 600 });
      return best.excess === 0 ? best.value : Infinity;
    });
    return {
      name: `${id} by ${method}, above the published objective`,
      value: 100 * (median(values) / objective - 1),
      unit: '%',
      atMost: method === 'bee-colony' ? 5 : undefined,
      detail: `median ${median(values).toFixed(2)} A, from ${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)}`,
    };
  });
}

export default async function () {
  return [
    ...(await proofAgainstEnumeration()),
    ...['smallest-1', 'smallest-2', 'smallest-3'].flatMap(heuristicsAgainstPublished),
  ];
}
