import { highest } from '../../../../core/numeric/extremes.ts';
import { isPhaseConductor } from '../../../../core/three-phase/conductors.ts';
import { capacitorClass, faultClass, reactorClass } from '../classes/banks.ts';
import { lineClass } from '../classes/line.ts';
import { voltageSourceClass } from '../classes/sources.ts';
import { autotransformerClass, transformerClass } from '../classes/transformer.ts';
import type { Circuit } from '../script/circuit.ts';
import { nodesOf } from '../script/values.ts';

/** A voltage this near a listed base, or a winding's rating, is taken to be that level. */
const SAME_LEVEL = 0.16;

interface Step {
  bus: string;
  ratio: number;
  /** The rating of the winding on that bus, line to line. */
  ratedKv: number;
}

/** A rating of one phase is across it: line to line only when both of its ends are phases. */
function lineKv(kv: number, phases: number, ends: number[]): number {
  return phases === 1 && !ends.every(isPhaseConductor) ? kv * Math.sqrt(3) : kv;
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function conductorLinks(circuit: Circuit): Map<string, string[]> {
  const links = new Map<string, string[]>();
  const banks = [...circuit.all(reactorClass), ...circuit.all(capacitorClass), ...circuit.all(faultClass)];
  for (const { state } of [...circuit.all(lineClass), ...banks]) {
    if (
      !state.bus1 ||
      !state.bus2 ||
      (state.bus2.nodes.length > 0 && state.bus2.nodes.every((node) => node === 0))
    )
      continue;
    append(links, state.bus1.bus, state.bus2.bus);
    append(links, state.bus2.bus, state.bus1.bus);
  }
  return links;
}

function windingSteps(circuit: Circuit): Map<string, Step[]> {
  const steps = new Map<string, Step[]>();
  for (const { state } of [...circuit.all(transformerClass), ...circuit.all(autotransformerClass)]) {
    const ends = state.terminals
      .slice(0, state.coils.length)
      .map(
        (terminal, w) =>
          terminal && {
            bus: terminal.bus,
            kv: lineKv(state.coils[w].kv, state.phases, nodesOf(terminal, 1, 2)),
          },
      )
      .filter((end) => end !== undefined);
    for (const from of ends) {
      for (const to of ends)
        if (to.bus !== from.bus)
          append(steps, from.bus, { bus: to.bus, ratio: to.kv / from.kv, ratedKv: to.kv });
    }
  }
  return steps;
}

function nearest(kv: number, candidates: readonly number[]): number | undefined {
  const best = highest(candidates, (candidate) => -Math.abs(1 - kv / candidate));
  return best !== undefined && Math.abs(1 - kv / best) <= SAME_LEVEL ? best : undefined;
}

/** Gives a level to a bus and to all that conductors join to it, and returns those buses. */
function flood(
  levels: Map<string, number>,
  links: Map<string, string[]>,
  start: string,
  level: number,
): string[] {
  const joined = [start];
  levels.set(start, level);
  for (const bus of joined) {
    for (const next of links.get(bus) ?? []) {
      if (levels.has(next)) continue;
      levels.set(next, level);
      joined.push(next);
    }
  }
  return joined;
}

/** The nominal kV of each bus that a source reaches, carried through the transformers' ratios. */
export function voltageLevels(circuit: Circuit): Map<string, number> {
  const { voltageBases, busKv } = circuit.options;
  const [links, steps] = [conductorLinks(circuit), windingSteps(circuit)];
  const levels = new Map<string, number>();
  const spread = (start: string, kv: number, ratedKv: number): void => {
    if (levels.has(start)) return;
    const level = nearest(kv, voltageBases) ?? Number((nearest(kv, [ratedKv]) ?? kv).toPrecision(4));
    const joined = flood(levels, links, start, level);
    const named =
      busKv.size > 0
        ? nearest(
            kv,
            joined.flatMap((bus) => busKv.get(bus) ?? []),
          )
        : undefined;
    if (named !== undefined) for (const bus of joined) levels.set(bus, Number(named.toPrecision(6)));
  };
  for (const { state } of circuit
    .all(voltageSourceClass)
    .sort((a, b) => Number(b.enabled) - Number(a.enabled))) {
    if (!state.bus1) continue;
    const kv = lineKv(state.basekv, state.phases, [1, state.bus2?.nodes[0] ?? 0]);
    spread(state.bus1.bus, kv, kv);
  }
  // A Map's iterator also visits the entries added on the way.
  for (const bus of levels.keys())
    for (const step of steps.get(bus) ?? [])
      spread(step.bus, (levels.get(bus) ?? NaN) * step.ratio, step.ratedKv);
  // What no source reaches is out of service, and needs only a level that its own lines agree with.
  for (const own of steps.values()) for (const step of own) spread(step.bus, step.ratedKv, step.ratedKv);
  const [firstKv = 1] = levels.values();
  for (const bus of links.keys()) spread(bus, firstKv, firstKv);
  return levels;
}
