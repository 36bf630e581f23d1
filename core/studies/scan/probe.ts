import type { State } from '../../harmonics/state.ts';
import { HarmonicSystem } from '../../harmonics/system.ts';
import { InputError, SolveError, unlessUnsolvable } from '../../language/faults.ts';
import { text } from '../../language/text.ts';
import type { Sequence } from '../../network/device.ts';
import type { Network } from '../../network/network.ts';
import {
  add,
  complexVector,
  divide,
  entry,
  polar,
  scale,
  setEntry,
  ZERO,
  type Complex,
  type ComplexVector,
} from '../../numeric/complex.ts';
import { isPhaseConductor, STEP_DEGREES } from '../../three-phase/conductors.ts';

/** A bus's phase conductors, each with its unit phasor in one sequence. */
export type Port = { node: number; unit: Complex }[];

export function portOf(network: Network, bus: string, sequence: Sequence): Port {
  const port = network.nodesOf(bus).flatMap((node) => {
    const phase = network.nodes[node].phase ?? 1;
    return isPhaseConductor(phase) ? { node, unit: polar(1, STEP_DEGREES[sequence] * (phase - 1)) } : [];
  });
  if (port.length > 0) return port;
  const message = text(
    `bus "${bus}" is out of service in scenario "${network.scenario.id}".`,
    `a barra "${bus}" está fora de serviço no cenário "${network.scenario.id}".`,
  );
  throw new InputError({ code: 'bus-out-of-service', path: ['studies'], message });
}

/** The component of the node voltages in the port's sequence. */
export function portVolts(port: Port, volts: ComplexVector): Complex {
  return scale(
    port.reduce((sum, { node, unit }) => add(sum, divide(entry(volts, node), unit)), ZERO),
    1 / port.length,
  );
}

/** Injects 1 A of one sequence at a bus, at any order. */
export class Probe {
  readonly system: HarmonicSystem;
  readonly port: Port;
  /** The response to the last injection. */
  readonly volts: ComplexVector;
  private readonly sequence: Sequence;

  constructor(state: State, bus: string, sequence: Sequence = 'positive') {
    this.system = new HarmonicSystem(state);
    this.port = portOf(state.network, bus, sequence);
    this.volts = complexVector(state.network.nodes.length);
    this.sequence = sequence;
  }

  /** The driving-point impedance. */
  ohms(order: number): Complex {
    const { system, port, volts } = this;
    // Exactly on a lossless resonance there is no answer, but there is one just beside it.
    if (!unlessUnsolvable(() => system.factor(order, this.sequence)))
      system.factor(order * (1 + 1e-9), this.sequence);
    if (system.isFloating(port[0].node)) {
      const { bus } = system.state.network.nodes[port[0].node];
      const message = text(
        `bus "${bus}" has no path to ground in this sequence, so its impedance is infinite.`,
        `a barra "${bus}" não tem caminho para a terra nesta sequência: sua impedância é infinita.`,
      );
      throw new SolveError({ code: 'no-return-path', message });
    }
    volts.fill(0);
    for (const { node, unit } of port) setEntry(volts, node, unit);
    return portVolts(port, system.respond(volts));
  }
}
