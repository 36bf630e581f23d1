import { CASE_FORMAT, type CaseInput } from '../../../../core/case/schema.ts';
import { busesOf } from '../../../../core/elements/elements.ts';
import { en, listOf, pt, text } from '../../../../core/language/text.ts';
import { DisjointSets } from '../../../../core/numeric/disjoint-sets.ts';
import { unsupportedClasses } from '../classes/classes.ts';
import type { Circuit } from '../script/circuit.ts';
import { convertBanks } from './banks.ts';
import { convertControls } from './controls.ts';
import { Conversion } from './conversion.ts';
import { noteDepartures } from './departures.ts';
import { convertGenerators } from './generators.ts';
import { convertLines } from './lines.ts';
import { convertLoads } from './loads.ts';
import { convertCurrentSources, convertVoltageSources } from './sources.ts';
import { Spectra } from './spectra.ts';
import { convertTransformers } from './transformers.ts';
import { voltageLevels } from './voltage-levels.ts';

/** Whether a source reaches each bus, in the order of the buses. */
function suppliedBuses({ buses, lists }: Conversion): boolean[] {
  const supply = buses.size;
  const groups = new DisjointSets(supply + 1);
  const at = (bus: string): number => buses.get(bus)?.index ?? supply;
  for (const source of lists.sources ?? [])
    if (source.inService !== false) groups.join(at(source.bus), supply);
  for (const branches of [lists.lines, lists.transformers, lists.seriesImpedances]) {
    for (const branch of branches ?? []) {
      if (branch.inService === false) continue;
      const first = at(branch.from);
      for (const bus of busesOf(branch).slice(1)) groups.join(at(bus), first);
    }
  }
  return Array.from({ length: supply }, (_, index) => groups.root(index) === groups.root(supply));
}

/** OpenDSS leaves a bus that no source reaches at zero volts. Here it is out of service. */
function addBuses(conversion: Conversion): void {
  const supplied = suppliedBuses(conversion);
  const buses = [...conversion.buses.values()];
  const firstKv = conversion.kv(buses[0]?.name) || 1;
  buses.forEach(({ name, place }, index) => {
    const { x, y } = conversion.circuit.options.coordinates.get(name) ?? {};
    conversion.add(
      'buses',
      { name, place, enabled: supplied[index] },
      { kv: conversion.kv(name) || firstKv, x, y },
    );
  });
  const dead = buses.filter((_, index) => !supplied[index]);
  if (dead.length === 0) return;
  const names = listOf(dead.map(({ name }) => name));
  const message = text(
    en`no source reaches these buses, so they are out of service with all that stands on them: ${names}.`,
    pt`nenhuma fonte alcança estas barras, que ficam fora de serviço com tudo o que há nelas: ${names}.`,
  );
  conversion.warn('not-supplied', message, dead[0].place);
}

/** The case that a circuit describes. The circuit is not changed. */
export function convertCircuit(circuit: Circuit): { draft: CaseInput; conversion: Conversion } {
  const conversion = new Conversion(circuit, voltageLevels(circuit));
  const spectra = new Spectra(conversion);
  convertVoltageSources(conversion, spectra);
  convertTransformers(conversion);
  convertLines(conversion);
  convertBanks(conversion, true);
  convertBanks(conversion, false);
  convertLoads(conversion, spectra);
  convertGenerators(conversion, spectra);
  convertCurrentSources(conversion, spectra);
  convertControls(conversion);
  addBuses(conversion);
  for (const kind of unsupportedClasses)
    for (const object of circuit.all(kind)) conversion.unsupported(object);
  noteDepartures(conversion);
  const { name = 'OpenDSS', frequencyHz, longLines } = circuit.options;
  const { buses, ...lists } = conversion.lists;
  const head = { format: CASE_FORMAT, name, frequencyHz, model: 'three-phase' } as const;
  return {
    draft: { ...head, ...(longLines && { assumptions: { longLines } }), buses, ...lists },
    conversion,
  };
}
