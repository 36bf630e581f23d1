import { addStampCurrents } from '../../harmonics/currents.ts';
import type { HarmonicSystem } from '../../harmonics/system.ts';
import {
  complex,
  complexVector,
  divide,
  entry,
  magnitude,
  setEntry,
  subtract,
  type Complex,
  type ComplexVector,
} from '../../numeric/complex.ts';
import { highest, sumOf } from '../../numeric/extremes.ts';
import type { Probe } from './probe.ts';
import type { Resonance } from './result.ts';

const MOST_MODES = 5;
const MOST_ITERATIONS = 40;
const MOST_NAMED = 5;

interface Mode {
  /** The eigenvalue of the per-unit impedance matrix. */
  impedance: Complex;
  /** Scaled so that leftᵀ·right = 1. */
  right: ComplexVector;
  left: ComplexVector;
}

function dot(a: ComplexVector, b: ComplexVector): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.length; i += 2) {
    re += a[i] * b[i] - a[i + 1] * b[i + 1];
    im += a[i] * b[i + 1] + a[i + 1] * b[i];
  }
  return complex(re, im);
}

const conjugated = (vector: ComplexVector): ComplexVector =>
  vector.map((value, i) => (i % 2 ? -value : value));

function toPerUnit({ state: { network } }: HarmonicSystem, x: ComplexVector): void {
  for (let node = 0; node < network.nodes.length; node++) {
    const perVolt = 1 / network.nodes[node].baseVolts;
    x[2 * node] *= perVolt;
    x[2 * node + 1] *= perVolt;
  }
}

/** x ← Z·x or Zᵀ·x in per unit, with the `known` modes taken out. */
function applyImpedance(
  system: HarmonicSystem,
  x: ComplexVector,
  transposed: boolean,
  known: Mode[],
): ComplexVector {
  toPerUnit(system, x);
  toPerUnit(system, system.respond(x, transposed));
  for (const { left, right } of known) {
    const along = transposed ? left : right;
    const { re, im } = dot(transposed ? right : left, x);
    for (let i = 0; i < x.length; i += 2) {
      x[i] -= re * along[i] - im * along[i + 1];
      x[i + 1] -= re * along[i + 1] + im * along[i];
    }
  }
  return x;
}

/** The largest mode that `start` excites, other than the known ones, by power iteration. */
function nextMode(system: HarmonicSystem, start: ComplexVector, known: Mode[]): Mode | undefined {
  const right = start.slice();
  const left = conjugated(start);
  let impedance = complex(0);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const before = dot(left, right);
    const next = divide(dot(left, applyImpedance(system, right, false, known)), before);
    applyImpedance(system, left, true, known);
    const size = magnitude(next);
    if (!(size > 0 && size < Infinity)) return undefined;
    for (const vector of [left, right]) for (let i = 0; i < vector.length; i++) vector[i] /= size;
    const settled = magnitude(subtract(next, impedance)) < 1e-8 * size;
    impedance = next;
    if (settled) break;
  }
  const product = dot(left, right);
  for (let node = 0; node < left.length / 2; node++) setEntry(left, node, divide(entry(left, node), product));
  return { impedance, right, left };
}

/**
 * Resonance mode analysis at the probe's last order: Z = Σ z·right·leftᵀ, and node i takes part in a mode by
 * |left_i·right_i|. The largest mode can belong to some weak low-voltage bus far away, so the one chosen is
 * the one that adds most to the scanned bus's own impedance.
 */
export function participatingBuses(probe: Probe): Resonance['buses'] {
  const { nodes } = probe.system.state.network;
  const start = complexVector(nodes.length);
  for (const { node, unit } of probe.port) setEntry(start, node, unit);
  const reading = conjugated(start);
  const whole = magnitude(dot(reading, applyImpedance(probe.system, start.slice(), false, [])));
  const weight = (mode: Mode): number =>
    magnitude(mode.impedance) * magnitude(dot(reading, mode.right)) * magnitude(dot(mode.left, start));

  const modes: Mode[] = [];
  while (modes.length < MOST_MODES && !modes.some((mode) => weight(mode) > whole / 2)) {
    const mode = nextMode(probe.system, start, modes);
    if (!mode) break;
    modes.push(mode);
  }
  const mode = highest(modes, weight);
  if (!mode) return [];
  const byBus = new Map<string, number>();
  nodes.forEach(({ bus }, node) =>
    byBus.set(
      bus,
      (byBus.get(bus) ?? 0) + magnitude(entry(mode.left, node)) * magnitude(entry(mode.right, node)),
    ),
  );
  return largestShares([...byBus]).map(([bus, participationPercent]) => ({ bus, participationPercent }));
}

/** Which capacitors swing with the probe's last injection, by I²·Xc. */
export function resonatingBanks({ system, volts }: Probe): Resonance['banks'] {
  const { network, models } = system.state;
  const at = { order: system.order, sequence: system.sequence, volts, y: network.topology.stamp };
  const energies = network.devices.flatMap(({ id, terminals }, d): [string, number][] => {
    const { capacitor, admittance } = models[d];
    if (!capacitor || !admittance) return [];
    const amps = complexVector(terminals.length);
    addStampCurrents(admittance, terminals, at, amps, 0);
    return [[id, capacitor.xcOhm * sumOf(amps, (part) => part * part)]];
  });
  return largestShares(energies).map(([id, sharePercent]) => ({ id, sharePercent }));
}

function largestShares(amounts: [string, number][]): [string, number][] {
  const total = sumOf(amounts, ([, amount]) => amount);
  return amounts
    .map(([name, amount]): [string, number] => [name, (100 * amount) / total])
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_NAMED)
    .filter(([, percent], _, all) => percent > 0.05 * all[0][1]);
}
