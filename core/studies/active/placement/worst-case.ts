import { scenariosOf, type Scenario } from '../../../case/scenario.ts';
import type { Case } from '../../../case/schema.ts';
import { sizeLimits } from '../../../case/size-limits.ts';
import { follow } from '../../../elements/spectrum.ts';
import { scenarioStates, type State } from '../../../harmonics/state.ts';
import { InputError } from '../../../language/faults.ts';
import { en, pt, text } from '../../../language/text.ts';
import { degreesOf, entry, magnitude, polar, scale } from '../../../numeric/complex.ts';
import { typicalSpectra } from '../../../standards/typical-spectra.ts';
import { freeId } from '../../free-id.ts';
import { settingFault } from '../../setting-fault.ts';
import { isJudged } from '../network/network-limits.ts';
import type { PlacementOptions, WorstCase } from './settings.ts';

export const [defaultSpectrum] = typicalSpectra.filter(({ id }) => id === 'six-pulse-3-percent-choke');

/** The harmonics that the converter injects at a bus, drawing its rated current in phase with the voltage there. */
function converterAt(state: State, bus: string, { kva, spectrum }: WorstCase, taken: Set<string>) {
  const { network, volts } = state;
  const nodes = network.nodesOf(bus).filter((node) => isJudged(state, node));
  if (nodes.length * network.phasesPerNode !== 3) return undefined;
  const [first] = nodes.toSorted((a, b) => (network.nodes[a].phase ?? 1) - (network.nodes[b].phase ?? 1));
  const drawn = polar((1000 * kva) / (3 * network.nodes[first].baseVolts), degreesOf(entry(volts, first)));
  const { harmonics } = network.source.spectra.find(({ id }) => id === spectrum) ?? defaultSpectrum;
  return {
    id: freeId('converter', taken),
    bus,
    harmonics: harmonics.map((harmonic) => {
      const injected = scale(follow(drawn, harmonic), -1);
      return { order: harmonic.order, amps: magnitude(injected), degrees: degreesOf(injected) };
    }),
  };
}

/**
 * Each of the study's scenarios with the converter at each bus in turn. The worst that a load of a given size can
 * do is done by all of it in one place (Gehrke 2014, section 3.3.2). The new scenarios share their parent's hours.
 */
export function worstCaseScenarios(
  source: Case,
  options: PlacementOptions,
  worstCase: WorstCase,
): Scenario[] {
  const supplies = new Set(source.sources.map(({ bus }) => bus));
  const buses = [
    ...new Set(
      worstCase.buses ??
        options.candidates ??
        source.buses.map(({ id }) => id).filter((id) => !supplies.has(id)),
    ),
  ];
  const parents = scenariosOf(source, options);
  const count = buses.length * parents.length;
  if (count > sizeLimits.scenarios) {
    const message = text(
      en`a converter at each of ${buses.length} buses makes ${count} scenarios; the limit is ${sizeLimits.scenarios}. List the buses where it may stand.`,
      pt`um conversor em cada uma de ${buses.length} barras dá ${count} cenários; o limite é ${sizeLimits.scenarios}. Liste as barras onde ele pode estar.`,
    );
    throw new InputError(settingFault(source, options, ['worstCase', 'buses'], 'too-large', message));
  }
  const ids = new Set(source.scenarios.map(({ id }) => id));
  const scenarios = [...scenarioStates(source, options)].flatMap((state) => {
    const parent = state.network.scenario;
    const { injections = [], hoursPerYear } = parent;
    const taken = [...source.injections, ...injections].map(({ id }) => id);
    const converters = buses.flatMap((bus) => converterAt(state, bus, worstCase, new Set(taken)) ?? []);
    return converters.map((converter) => ({
      ...parent,
      id: freeId(parents.length > 1 ? `${parent.id} + ${converter.bus}` : `+ ${converter.bus}`, ids),
      ...(hoursPerYear !== undefined && { hoursPerYear: hoursPerYear / converters.length }),
      injections: [...injections, converter],
    }));
  });
  if (scenarios.length > 0) return scenarios;
  const message = text(
    'none of its buses is in service with three phases.',
    'nenhuma de suas barras está em serviço com três fases.',
  );
  throw new InputError(settingFault(source, options, ['worstCase', 'buses'], 'no-worst-case', message));
}
