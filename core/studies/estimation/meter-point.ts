import type { State } from '../../harmonics/state.ts';
import { InputError } from '../../language/faults.ts';
import { text, type Text } from '../../language/text.ts';
import { sequenceOf } from '../../network/device.ts';
import {
  addToEntry,
  complex,
  complexVector,
  degreesOf,
  magnitude,
  polar,
  type ComplexVector,
} from '../../numeric/complex.ts';
import { sumOfProducts } from '../../numeric/vectors.ts';
import { nodeName } from '../../presentation/terms.ts';
import { stampEntries } from '../device-terms.ts';
import type { Meter } from './settings.ts';

/** Where a meter stands in the network. */
export interface MeterPoint {
  meter: Meter;
  /** Its place in the study's `meters`. */
  index: number;
  node: number;
  /** The angle, in the load flow, of the fundamental voltage that the meter takes as zero. */
  referenceDegrees: number;
  /** Its reading is Σ weights·V over the nodes. Undefined for an injection, which is no sum of voltages. */
  weights(order: number): ComplexVector | undefined;
}

export function meterName({ id, bus, quantity, phase, line, transformer }: Meter): string {
  const into = line ?? transformer;
  return (
    id ??
    `${quantity === 'voltage' ? 'V' : 'I'} ${nodeName(bus, phase)}${into === undefined ? '' : ` → ${into}`}`
  );
}

/** In a balanced network the next phase lags by 120°, h times over; so Va − Vb is Va times this. */
function lineFactor(order: number) {
  const next = polar(1, { positive: -120, negative: 120, zero: 0 }[sequenceOf(order)]);
  return complex(1 - next.re, -next.im);
}

/** Finds a meter's node and branch. `path` is its place in the case, for faults. */
export function locateMeter(
  meter: Meter,
  index: number,
  state: State,
  path: (string | number)[],
): MeterPoint {
  const { network } = state;
  const refuse = (key: string, message: Text): never => {
    throw new InputError({ code: 'meter-misplaced', path: [...path, key], message });
  };
  const balanced = network.phasesPerNode === 3;
  const nodes = network.nodesOf(meter.bus);
  if (nodes.length === 0)
    refuse(
      'bus',
      text(`bus "${meter.bus}" is out of service.`, `a barra "${meter.bus}" está fora de serviço.`),
    );
  const nodeOf = (phase: number | undefined): number =>
    (balanced ? nodes[0] : nodes.find((node) => network.nodes[node].phase === phase)) ??
    refuse(
      'phase',
      text(`bus "${meter.bus}" has no phase ${phase}.`, `a barra "${meter.bus}" não tem a fase ${phase}.`),
    );
  const phase = meter.phase ?? (nodes.length === 1 ? network.nodes[nodes[0]].phase : 1);
  const node = nodeOf(phase);
  const next = meter.lineToLine && !balanced ? nodeOf(((phase ?? 1) % 3) + 1) : undefined;

  const voltageWeights = (order: number): ComplexVector => {
    const weights = complexVector(network.nodes.length);
    addToEntry(weights, node, meter.lineToLine && balanced ? lineFactor(order) : complex(1));
    if (next !== undefined) addToEntry(weights, next, complex(-1));
    return weights;
  };
  const point = {
    meter,
    index,
    node,
    referenceDegrees: degreesOf(sumOfProducts(voltageWeights(1), state.volts)),
  };
  if (meter.quantity !== 'current')
    return { ...point, weights: meter.quantity === 'voltage' ? voltageWeights : () => undefined };

  const [key, list, id] =
    meter.line === undefined
      ? ['transformer', 'transformers', meter.transformer]
      : ['line', 'lines', meter.line];
  const d = network.devices.findIndex(
    (device) => device.list === list && device.id === id && device.terminals.includes(node),
  );
  if (d < 0) {
    const where = nodeName(meter.bus, meter.phase);
    refuse(
      key,
      text(
        `"${id}" is not in service at bus "${where}".`,
        `"${id}" não está em serviço na barra "${where}".`,
      ),
    );
  }
  const { terminals } = network.devices[d];
  const currentWeights = (order: number): ComplexVector => {
    const weights = complexVector(network.nodes.length);
    for (const term of stampEntries(state, d, order))
      if (terminals[term.row] === node) addToEntry(weights, term.column, term);
    return weights;
  };
  return { ...point, weights: currentWeights };
}

/** The size of the fundamental that the meter would show, by the load flow; undefined for an injection. */
export function fundamentalAt(point: MeterPoint, state: State): number | undefined {
  const weights = point.weights(1);
  return weights && magnitude(sumOfProducts(weights, state.volts));
}
