import type { Case } from '../../case/schema.ts';
import type { Injection } from '../../elements/injection.ts';
import { loadHarmonicModel } from '../../elements/load.ts';
import type { EstimatedInjection } from './result.ts';

function elementOf({ id, bus, phase, harmonics }: EstimatedInjection, factor: number): Injection {
  return {
    id,
    bus,
    ...(phase === undefined ? {} : { phases: [phase] }),
    harmonics: harmonics.map((harmonic) => ({ ...harmonic, amps: factor * harmonic.amps })),
  };
}

/**
 * The case with an estimate in place of the spectra and injections at its source buses. Loads keep their damping.
 * Where there are several scenarios, each gets the currents in proportion to its load.
 */
export function withEstimate(
  source: Case,
  scenarioId: string,
  buses: string[],
  injections: EstimatedInjection[],
): Case {
  const replaced = new Set(buses);
  const kept = (elements: Injection[] = []): Injection[] => elements.filter(({ bus }) => !replaced.has(bus));
  const scaled = (factor: number): Injection[] => injections.map((injection) => elementOf(injection, factor));
  const several = source.scenarios.length > 1;
  const measuredScale = source.scenarios.find(({ id }) => id === scenarioId)?.loadScale ?? 1;
  return {
    ...source,
    loads: source.loads.map((load) => {
      const { spectrum, ...linear } = load;
      return spectrum !== undefined && replaced.has(load.bus)
        ? { ...linear, harmonicModel: loadHarmonicModel(load) }
        : load;
    }),
    injections: [...kept(source.injections), ...(several ? [] : scaled(1))],
    scenarios: source.scenarios.map((scenario) => {
      const factor = measuredScale > 0 ? (scenario.loadScale ?? 1) / measuredScale : 1;
      return { ...scenario, injections: [...kept(scenario.injections), ...(several ? scaled(factor) : [])] };
    }),
  };
}
