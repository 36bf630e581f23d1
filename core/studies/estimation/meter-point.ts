import type { State } from '../../harmonics/state.ts';
import { InputError } from '../../language/faults.ts';
import { text, type Text } from '../../language/text.ts';
import { sequenceOf } from '../../network/device.ts';
import { drawnAmps } from '../../network/draw.ts';
import {
  add,
  addToEntry,
  complex,
  complexVector,
  degreesOf,
  magnitude,
  polar,
  scale,
  ZERO,
  type ComplexVector,
} from '../../numeric/complex.ts';
import { sizeAt, sumOfProducts } from '../../numeric/vectors.ts';
import { nodeName } from '../../presentation/terms.ts';
import { stampEntries } from '../device-terms.ts';
import { settingFault } from '../setting-fault.ts';
import type { EstimationSettings, Meter } from './settings.ts';

/** Where a meter stands in the network. */
export interface MeterPoint {
  meter: Meter;
  /** Its place in the study's `meters`. */
  index: number;
  node: number;
  /** The angle, in the load flow, of the fundamental voltage that the meter takes as zero. */
  referenceDegrees: number;
  /** The size of the fundamental that it would show, by the load flow. */
  fundamental: number;
  /** Its reading is Σ weights·V over the nodes. Undefined for an injection, which is no sum of voltages. */
  weights: Weights | undefined;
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

type Refuse = (key: string, message: Text) => never;
type Weights = (order: number) => ComplexVector;

/** A branch that carries less than this share of what one end's voltage alone would drive carries nothing. */
const ROUNDING_SHARE = 1e-9;

/** The meter's node, and the next phase's for a voltage between two. */
function nodesOf(meter: Meter, { network }: State, refuse: Refuse): [node: number, next?: number] {
  const { bus } = meter;
  const nodes = network.nodesOf(bus);
  if (nodes.length === 0)
    refuse('bus', text(`bus "${bus}" is out of service.`, `a barra "${bus}" está fora de serviço.`));
  if (network.phasesPerNode === 3) return [nodes[0]];
  const nodeOf = (phase: number): number =>
    nodes.find((node) => network.nodes[node].phase === phase) ??
    refuse('phase', text(`bus "${bus}" has no phase ${phase}.`, `a barra "${bus}" não tem a fase ${phase}.`));
  const phase = meter.phase ?? (nodes.length === 1 ? network.nodes[nodes[0]].phase : undefined) ?? 1;
  return [nodeOf(phase), meter.lineToLine ? nodeOf((phase % 3) + 1) : undefined];
}

function voltageWeights({ lineToLine }: Meter, { network }: State, node: number, next?: number): Weights {
  return (order) => {
    const weights = complexVector(network.nodes.length);
    addToEntry(weights, node, lineToLine && next === undefined ? lineFactor(order) : complex(1));
    if (next !== undefined) addToEntry(weights, next, complex(-1));
    return weights;
  };
}

function currentWeights(meter: Meter, state: State, node: number, refuse: Refuse): Weights {
  const { devices, nodes } = state.network;
  const [key, list, id] =
    meter.line === undefined
      ? ['transformer', 'transformers', meter.transformer]
      : ['line', 'lines', meter.line];
  const d = devices.findIndex(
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
  return (order) => {
    const weights = complexVector(nodes.length);
    for (const term of stampEntries(state, d, order))
      if (devices[d].terminals[term.row] === node) addToEntry(weights, term.column, term);
    return weights;
  };
}

/** The fundamental current that the loads draw from a node. */
function loadAmpsAt({ network, volts }: State, node: number): number {
  const drawn = network.devices
    .flatMap(({ list, draws = [] }) => (list === 'loads' ? draws : []))
    .filter(({ from, to }) => from === node || to === node)
    .map((draw) => scale(drawnAmps(draw, volts), draw.from === node ? 1 : -1));
  return magnitude(drawn.reduce(add, ZERO));
}

function fundamentalOf(meter: Meter, state: State, node: number, weights: Weights | undefined): number {
  if (!weights) return loadAmpsAt(state, node);
  if (meter.quantity === 'current' && state.method === 'nominal') return 0;
  const own = weights(1);
  const size = magnitude(sumOfProducts(own, state.volts));
  return size > ROUNDING_SHARE * sizeAt(own, node) * sizeAt(state.volts, node) ? size : 0;
}

const NO_FUNDAMENTAL = text(
  'its readings are percentages, but this case has no fundamental there to take them of. Give them in volts or amps.',
  'suas leituras são percentuais, mas este caso não tem ali uma fundamental a que referi-las. Informe-as em volts ou ampères.',
);

/** Finds the node and branch of one of a study's meters. */
export function locateMeter(settings: EstimationSettings, index: number, state: State): MeterPoint {
  const meter = settings.meters[index];
  const fault = (key: string, code: string, message: Text): InputError =>
    new InputError(settingFault(state.network.source, settings, ['meters', index, key], code, message));
  const refuse: Refuse = (key, message) => {
    throw fault(key, 'meter-misplaced', message);
  };
  const [node, next] = nodesOf(meter, state, refuse);
  const voltage = voltageWeights(meter, state, node, next);
  const current = meter.quantity === 'current' ? currentWeights(meter, state, node, refuse) : undefined;
  const weights = meter.quantity === 'voltage' ? voltage : current;
  const fundamental = fundamentalOf(meter, state, node, weights);
  if (fundamental === 0 && meter.harmonics.some(({ percent }) => percent !== undefined))
    throw fault('harmonics', 'no-fundamental', NO_FUNDAMENTAL);
  const referenceDegrees = degreesOf(sumOfProducts(voltage(1), state.volts));
  return { meter, index, node, referenceDegrees, fundamental, weights };
}
