import type { Shunt } from '../../../../core/elements/wiring.ts';
import { isPhaseConductor } from '../../../../core/three-phase/conductors.ts';
import { branchKv } from '../classes/banks.ts';
import type { Connected } from '../classes/shared-properties.ts';
import { tidy, type Conversion, type Origin } from './conversion.ts';

/** One element of ours, for some or all of an object's branches. */
export interface ShuntPart {
  wiring: Shunt;
  /** Its part of the object's power. */
  share: number;
  /** The rated voltage, line to line; undefined where it is the bus's. */
  kv: number | undefined;
  /** The ohms of a branch when the part takes 1 kVA at that voltage. */
  ohmsAtOneKva: number;
}

type Pair = [from: number, to: number];

function wiringsOf(pairs: Pair[]): Omit<Shunt, 'bus'>[] {
  const phases = pairs.map(([from]) => from);
  const [[, neutral]] = pairs;
  const distinct = phases.length <= 3 && !phases.includes(0) && new Set(phases).size === phases.length;
  const isRing = pairs.length === 3 && pairs.every(([, to], place) => to === phases[(place + 1) % 3]);
  if (distinct && isRing) return [{ phases, connection: 'delta' }];
  if (
    distinct &&
    !isPhaseConductor(neutral) &&
    !phases.includes(neutral) &&
    pairs.every(([, to]) => to === neutral)
  ) {
    return [{ phases, neutral: neutral || undefined }];
  }
  return pairs.flatMap(([from, to]): Omit<Shunt, 'bus'>[] => {
    if (from === to) return [];
    if (isPhaseConductor(from) && isPhaseConductor(to)) return [{ phases: [from, to], connection: 'delta' }];
    return [from === 0 ? { phases: [to] } : { phases: [from], neutral: to || undefined }];
  });
}

/** A branch is as open at its return as at its phase. */
function openAtFirstEnd(origin: Origin): Origin {
  const { open } = origin;
  if (!open?.has(2)) return origin;
  return { ...origin, open: new Map([[1, new Set([...open.values()].flatMap((opened) => [...opened]))]]) };
}

/**
 * An object of one bus as one element, or as one for each branch where its wiring is not a plain wye or delta.
 * `returns` are the nodes of a second terminal, for a wye that has one in place of a neutral.
 */
export function shuntParts(
  conversion: Conversion,
  origin: Origin & { state: Connected & { kv: number } },
  returns?: number[],
): ShuntPart[] {
  const { bus1, phases, delta } = origin.state;
  if (!bus1) {
    conversion.unconnected(origin);
    return [];
  }
  const conductors = (delta ? phases >= 3 : returns) ? phases : phases + 1;
  const { bus, nodes } = conversion.connect(openAtFirstEnd(origin), 1, bus1, phases, conductors);
  const pairs = nodes
    .slice(0, phases)
    .map((node, place): Pair => [
      node,
      delta ? nodes[(place + 1) % conductors] : (returns?.[place] ?? nodes[phases]),
    ]);
  const across = branchKv(origin.state);
  return wiringsOf(pairs).map(({ phases: own = [], connection, neutral }) => {
    const branches = connection && own.length === 2 ? 1 : own.length;
    const kv = tidy(connection ? across : across * Math.sqrt(3));
    return {
      wiring: { bus, connection, phases: conversion.phasesField(bus, own), neutral },
      share: branches / phases,
      kv: kv === conversion.kv(bus) ? undefined : kv,
      ohmsAtOneKva: 1000 * across ** 2 * branches,
    };
  });
}

/** An object of one bus whose terminal is open is simply out of service. */
export function switchedOff<Subject extends Origin & { state: Connected }>(
  conversion: Conversion,
  object: Subject,
): Subject {
  const open =
    object.open && [1, 2].some((terminal) => conversion.isOpen(object, terminal, object.state.phases));
  return open ? { ...object, enabled: false } : object;
}
