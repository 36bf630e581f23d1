import { en, pt, text } from '../language/text.ts';
import { complexVector, entry, magnitude } from '../numeric/complex.ts';
import type { HarmonicSystem } from './system.ts';

/** The share of a voltage that rounding may take before the user is told. */
const MOST_ROUNDING = 1e-5;

/**
 * A branch of next to no impedance swamps the other admittances at its nodes, whose last digits are then lost.
 * That acts as a stray shunt of ε·|Y| at each node, and the voltage that those would cause measures the harm.
 */
export function noteRounding(system: HarmonicSystem): void {
  const { nodes, notebook } = system.state.network;
  const strayAmps = (node: number): number =>
    Number.EPSILON * magnitude(system.selfAdmittance(node)) * nodes[node].baseVolts;
  const errors = complexVector(nodes.length);
  for (let node = 0; node < nodes.length; node++) errors[2 * node] = strayAmps(node);
  system.respond(errors);
  let [share, culprit, mostPower] = [0, 0, 0];
  for (let node = 0; node < nodes.length; node++) {
    const volts = magnitude(entry(errors, node));
    share = Math.max(share, volts / nodes[node].baseVolts);
    if (volts * strayAmps(node) > mostPower) [culprit, mostPower] = [node, volts * strayAmps(node)];
  }
  if (!(share > MOST_ROUNDING)) return;
  const percent = Number((100 * share).toPrecision(1));
  notebook.warn(
    'rounding',
    (buses) =>
      text(
        en`A branch at ${buses} has next to no impedance, so rounding may change voltages by about ${percent} % of their value. Give it 0.0001 Ω or more, or merge its buses.`,
        pt`Um ramo em ${buses} tem impedância quase nula, e o arredondamento pode alterar tensões em cerca de ${percent} % do seu valor. Dê-lhe 0,0001 Ω ou mais, ou una suas barras.`,
      ),
    nodes[culprit].bus,
  );
}
