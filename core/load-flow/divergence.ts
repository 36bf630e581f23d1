import { SolveError, type Place } from '../language/faults.ts';
import { en, pt, text } from '../language/text.ts';
import type { Network } from '../network/network.ts';
import { entry, magnitude, type ComplexVector } from '../numeric/complex.ts';
import { highest, sumOf } from '../numeric/extremes.ts';

/** The largest share of the load at which `solveAt` still converges, roughly, and its voltages. */
function loadability(solveAt: (loading: number) => ComplexVector | undefined) {
  let fails = 1;
  let loading = 0.25;
  let volts = solveAt(loading);
  while (!volts && loading > 1e-9) {
    fails = loading;
    volts = solveAt((loading /= 8));
  }
  if (!volts) return undefined;
  for (let round = 0; round < 6; round++) {
    const middle = Math.sqrt(loading * fails);
    const solved = solveAt(middle);
    if (solved) [loading, volts] = [middle, solved];
    else fails = middle;
  }
  return { loading, volts };
}

/** Explains a load flow without a solution: how much the network can carry, where it sags, and under what. */
export function divergenceError(
  network: Network,
  solveAt: (loading: number) => ComplexVector | undefined,
): SolveError {
  const scenario = network.scenario.id;
  const opening = text(
    `the load flow does not converge in scenario "${scenario}".`,
    `o fluxo de carga não converge no cenário "${scenario}".`,
  );
  const limit = loadability(solveAt);
  if (!limit) {
    const message = text(
      en`${opening} It fails even without load, so check the generators' set voltages, the transformers' taps and vector groups around loops, and capacitors large enough to resonate at the fundamental.`,
      pt`${opening} Ele falha até sem carga: confira as tensões dos geradores, os tapes e grupos de ligação dos transformadores nas malhas, e capacitores grandes a ponto de ressonar na fundamental.`,
    );
    return new SolveError({ code: 'load-flow-diverged', message });
  }

  const pu = (node: number): number => magnitude(entry(limit.volts, node)) / network.nodes[node].baseVolts;
  const drawing = network.devices.filter((device) => device.draws?.length);
  const weakest =
    highest(
      drawing.map((device) => device.terminals[0]),
      (node) => -pu(node),
    ) ?? 0;
  const heaviest = highest(
    drawing,
    ({ draws = [], terminals }) =>
      sumOf(draws, (draw) => Math.hypot(draw.watts, draw.vars)) *
      (0.01 + Math.abs(1 - pu(terminals[0]))) ** 2,
  );
  const place: Place = {};
  if (heaviest?.list === 'loads' || heaviest?.list === 'generators') {
    place.id = heaviest.id;
    place.path = [
      heaviest.list,
      network.source[heaviest.list].findIndex(({ id }) => id === heaviest.id),
      'kw',
    ];
  }
  const percent = Number((100 * limit.loading).toPrecision(2));
  const { bus } = network.nodes[weakest];
  const message = text(
    en`${opening} The network carries only about ${percent} % of this load before the voltage collapses at bus "${bus}", and this element weighs most. Check that powers are in kW, impedances in ohms and voltages in kV.`,
    pt`${opening} A rede suporta só cerca de ${percent} % desta carga antes do colapso de tensão na barra "${bus}", e este elemento é o que mais pesa. Confira se as potências estão em kW, as impedâncias em ohms e as tensões em kV.`,
  );
  return new SolveError({ ...place, code: 'load-flow-diverged', message });
}
