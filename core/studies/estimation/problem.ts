import type { State } from '../../harmonics/state.ts';
import { HarmonicSystem } from '../../harmonics/system.ts';
import { InputError } from '../../language/faults.ts';
import { en, pt, text } from '../../language/text.ts';
import {
  complexVector,
  degreesOf,
  polar,
  setEntry,
  ZERO,
  type ComplexVector,
} from '../../numeric/complex.ts';
import { maxOf, sumOf } from '../../numeric/extremes.ts';
import { sumOfProducts } from '../../numeric/vectors.ts';
import { settingFault } from '../setting-fault.ts';
import type { OrderModel, Reading } from './linear-model.ts';
import { locateMeter, meterName, type MeterPoint } from './meter-point.ts';
import { across, Ports } from './ports.ts';
import { DEFAULT_ACCURACY_PERCENT, type EstimationSettings } from './settings.ts';

/** Below this share of the fundamental, a reading's error stops shrinking with it. */
const LEAST_READING_SHARE = 0.003;
/** Standard deviations in a two-sided 95 % bound. */
const BOUND_95 = 1.96;
/** Meters × orders × ports. Each takes 16 bytes under each hypothesis. */
const MOST_GAINS = 2_000_000;

/** One order of the estimation, with what the network does there without the unknown sources. */
export interface NetworkOrder extends OrderModel {
  knownVolts: ComplexVector;
}

export interface Problem {
  state: State;
  system: HarmonicSystem;
  ports: Ports;
  points: MeterPoint[];
  /** Of a meter that states none of its own. */
  accuracyPercent: number;
  orders: NetworkOrder[];
}

/** Those listed, or else every bus with a load or an injection; and always those where an injection is metered. */
function sourceBusesOf({ network }: State, settings: EstimationSettings): string[] {
  const { loads, injections } = network.source;
  const listed = settings.sourceBuses?.length
    ? settings.sourceBuses
    : [...loads, ...injections, ...(network.scenario.injections ?? [])].map(({ bus }) => bus);
  const metered = settings.meters
    .filter(({ quantity, excluded }) => quantity === 'injection' && !excluded)
    .map(({ bus }) => bus);
  return [...new Set([...listed, ...metered])].filter((bus) => network.nodesOf(bus).length > 0);
}

/** The mean square error of a reading: as large across the phasor as along it. */
export function errorVariance(size: number, fundamental: number, accuracyPercent: number): number {
  return (
    2 * ((accuracyPercent / 100 / BOUND_95) * Math.max(size, LEAST_READING_SHARE * fundamental, 1e-9)) ** 2
  );
}

function readingOf(
  problem: Omit<Problem, 'orders'>,
  at: number,
  knownVolts: ComplexVector,
): Reading | undefined {
  const { state, system, ports, points } = problem;
  const point = points[at];
  const { order } = system;
  const written = point.meter.harmonics.find((harmonic) => harmonic.order === order);
  if (!written) return undefined;
  const weights = point.weights?.(order);
  const known = weights ? sumOfProducts(weights, knownVolts) : ZERO;
  const atNode = complexVector(state.network.nodes.length);
  atNode[2 * point.node] = system.isFloating(point.node) ? 0 : 1;
  const gains = ports.fromNodes(weights ? system.respond(weights, true) : atNode);
  const { fundamental } = point;
  const largest = maxOf(point.meter.harmonics, ({ volts, amps }) => volts ?? amps ?? 0);
  const size = written.volts ?? written.amps ?? ((written.percent ?? 0) * fundamental) / 100;
  const variance = errorVariance(
    size,
    fundamental || largest,
    point.meter.accuracyPercent ?? problem.accuracyPercent,
  );
  if (gains.every((part) => part === 0)) {
    // A reading of nothing, where nothing can arrive, is no news.
    if (size ** 2 <= variance) return undefined;
    state.network.notebook.warn(
      'reading-unexplained',
      (which) =>
        text(
          en`In this model no source bus can cause these readings, so they were left out: ${which}. An ideal source, or a delta in the way of a multiple of 3, is the usual reason.`,
          pt`Neste modelo nenhuma barra-fonte pode causar estas leituras, que ficaram de fora: ${which}. O motivo usual é uma fonte ideal, ou um triângulo no caminho de uma múltipla de 3.`,
        ),
      `${meterName(point.meter)} h${order}`,
    );
    return undefined;
  }
  // The meter's clock is late by its fundamental's angle, which turns order h by h times as much.
  const value = polar(size, (written.degrees ?? 0) + order * point.referenceDegrees);
  return { meter: at, value, hasAngle: written.degrees !== undefined || size === 0, variance, known, gains };
}

function orderOf(problem: Omit<Problem, 'orders'>, order: number): NetworkOrder {
  const { state, system, ports, points } = problem;
  const modelledAmps = ports.modelledAmps(order);
  const modelled = ports.currentsFor(modelledAmps);
  const replacedVolts = system.factor(order).respond(modelledAmps);
  const knownVolts = system.voltages().map((part, at) => part - replacedVolts[at]);
  const readings = points.flatMap((_, at) => readingOf(problem, at, knownVolts) ?? []);
  const lockedAngles = complexVector(ports.all.length);
  ports.all.forEach((port, at) =>
    setEntry(lockedAngles, at, polar(1, order * degreesOf(across(state.volts, port)))),
  );
  return {
    order,
    readings: readings.sort((a, b) => Number(b.hasAngle) - Number(a.hasAngle)),
    lockedAngles,
    modelled,
    knownVolts,
  };
}

/** Sets the meters against one solved scenario: each reading as a linear function of the unknown currents. */
export function buildProblem(state: State, settings: EstimationSettings): Problem {
  const refuse = (code: string, key: string, english: string, portuguese: string): never => {
    throw new InputError(
      settingFault(state.network.source, settings, [key], code, text(english, portuguese)),
    );
  };
  const points = [...settings.meters.keys()].flatMap((index) =>
    settings.meters[index].excluded ? [] : locateMeter(settings, index, state),
  );
  if (points.length === 0)
    refuse(
      'no-meters',
      'meters',
      'there is no meter to estimate from. Add one.',
      'não há medidor de onde estimar. Adicione um.',
    );
  const buses = sourceBusesOf(state, settings);
  if (buses.length === 0)
    refuse(
      'no-source-buses',
      'sourceBuses',
      'no bus may inject. List those that can.',
      'nenhuma barra pode injetar. Liste as que podem.',
    );
  const measured = [
    ...new Set(points.flatMap(({ meter }) => meter.harmonics.map(({ order }) => order))),
  ].sort((a, b) => a - b);
  const system = new HarmonicSystem(state);
  const metered = new Set(
    points.filter(({ meter }) => meter.quantity === 'injection').map(({ node }) => node),
  );
  const accuracyPercent = settings.accuracyPercent ?? DEFAULT_ACCURACY_PERCENT;
  const parts = { state, system, points, accuracyPercent, ports: new Ports(buses, metered, state) };
  const gains = parts.ports.all.length * sumOf(points, ({ meter }) => meter.harmonics.length);
  if (gains > MOST_GAINS) {
    refuse(
      'too-large',
      'sourceBuses',
      en`readings times sources make ${gains}, and the limit is ${MOST_GAINS}. List fewer source buses or orders.`,
      pt`leituras vezes fontes dão ${gains}, e o limite é ${MOST_GAINS}. Liste menos barras-fonte ou ordens.`,
    );
  }
  const orders = measured.map((order) => orderOf(parts, order)).filter(({ readings }) => readings.length > 0);
  if (orders.length === 0) {
    refuse(
      'not-observable',
      'meters',
      'no meter can see any of the source buses. A meter on the bus of an ideal source sees nothing: give the source its short-circuit power.',
      'nenhum medidor enxerga as barras-fonte. Um medidor na barra de uma fonte ideal nada enxerga: informe a potência de curto-circuito da fonte.',
    );
  }
  return { ...parts, orders };
}

/** The node voltages at one order for some port currents. `problem.system` must be factored at that order. */
export function voltagesOf(
  { system, ports }: Problem,
  { knownVolts }: NetworkOrder,
  amps: ComplexVector,
  volts = complexVector(knownVolts.length / 2),
): ComplexVector {
  system.respond(ports.toNodes(amps, volts));
  for (let at = 0; at < volts.length; at++) volts[at] += knownVolts[at];
  return volts;
}
