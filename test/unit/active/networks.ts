import { parseCase } from '../../../core/case/parse.ts';
import { withActiveFilters } from '../../../core/studies/active/placement/devices.ts';
import { runHarmonics } from '../../../core/studies/harmonics/run.ts';
import { randomDraft } from '../../random-network.ts';
import { validationCase } from '../../validation/comparison.ts';

/** A random feeder with two loadings. Every third seed is meshed, and every other has 480 V buses behind deltas. */
export function feederDraft(seed, options = {}) {
  const draft = randomDraft(seed, {
    buses: 7,
    ties: seed % 3 === 0 ? 2 : 0,
    transformers: seed % 2 === 0 ? ['Dyn1', 'YNd11'] : [],
    orders: [3, 5, 7, 11],
    ...options,
  });
  // With fewer sources than filters, the best plan would simply cancel them all.
  const more = ['b1', 'b2', 'b3'].map((bus) => ({
    id: `small-${bus}`,
    bus,
    kw: 150,
    kvar: 40,
    spectrum: 'drive',
  }));
  return {
    ...draft,
    loads: [...draft.loads, ...more],
    scenarios: [{ id: 'peak' }, { id: 'night', loadScale: 0.5 }],
  };
}

export const feeder = (seed, options) => parseCase(feederDraft(seed, options));

/** The same in three phases, with some loads on one phase. */
export function unbalancedFeeder(seed, options) {
  const draft = feederDraft(seed, options);
  const loads = draft.loads.map((load, index) =>
    index % 3 === 0 && load.bus.startsWith('b') ? { ...load, phases: [1 + (index % 2)] } : load,
  );
  return parseCase({ ...draft, model: 'three-phase', loads });
}

/** Limits at a share of the network's own worst distortion, so that it fails. */
export function limitsBelow(source, share) {
  const { checks } = runHarmonics(source, { limits: { thdPercent: 1, ihdPercent: 1 } });
  const worst = (clause) => checks.find((check) => check.clause === clause).value;
  return { thdPercent: share * worst('voltage-thd'), ihdPercent: share * worst('voltage-order') };
}

/** The plain harmonic study of a plan saved as a variant, which must also be a valid case. */
export function replay(source, { devices }, { standard, limits, pcc, scenarios }) {
  const saved = JSON.parse(JSON.stringify(withActiveFilters(source, devices)));
  return runHarmonics(parseCase(saved), { standard, limits, pcc, scenarios });
}

export function published(name, id) {
  const { source } = validationCase(name);
  return { source, settings: source.studies.find((study) => study.id === id) };
}

export function* subsets(count, most, from = 0, chosen = []) {
  yield chosen;
  if (chosen.length === most) return;
  for (let next = from; next < count; next++) yield* subsets(count, most, next + 1, [...chosen, next]);
}
