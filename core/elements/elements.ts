import { z } from 'zod';
import { field } from '../case/field.ts';
import { sizeLimits } from '../case/size-limits.ts';
import { activeFilter } from './active-filter.ts';
import { bus } from './bus.ts';
import { capacitor } from './capacitor.ts';
import { capacitorControl } from './capacitor-control.ts';
import type { ElementKind } from './element.ts';
import { filter } from './filter.ts';
import { generator } from './generator.ts';
import { injection } from './injection.ts';
import { line } from './line.ts';
import { lineGeometry } from './line-geometry.ts';
import { lineMatrix } from './line-matrix.ts';
import { load } from './load.ts';
import { reactor } from './reactor.ts';
import { regulator } from './regulator.ts';
import { seriesImpedance } from './series-impedance.ts';
import { source } from './source.ts';
import { spectrum } from './spectrum.ts';
import { transformer } from './transformer.ts';
import { wire } from './wire.ts';

/** Every list of elements, by its key in the case, in the order that screens and reports show them. */
const kinds = {
  buses: bus,
  sources: source,
  generators: generator,
  lines: line,
  transformers: transformer,
  regulators: regulator,
  seriesImpedances: seriesImpedance,
  loads: load,
  spectra: spectrum,
  injections: injection,
  capacitors: capacitor,
  reactors: reactor,
  filters: filter,
  activeFilters: activeFilter,
  capacitorControls: capacitorControl,
  lineMatrices: lineMatrix,
  lineGeometries: lineGeometry,
  wires: wire,
};

export type ElementList = keyof typeof kinds;
export type ElementOf<List extends ElementList> =
  (typeof kinds)[List] extends ElementKind<infer Element> ? Element : never;
export type AnyElement = ElementOf<ElementList>;

export const elementKinds: Record<ElementList, ElementKind> = kinds;
export const elementLists = Object.keys(kinds) as ElementList[];

type ListSchemas = { [List in ElementList]: z.ZodDefault<z.ZodType<ElementOf<List>[], ElementOf<List>[]>> };

export const elementListSchemas = Object.fromEntries(
  elementLists.map((list): [ElementList, z.ZodType] => {
    const { schema, many } = elementKinds[list];
    const most = list === 'buses' ? sizeLimits.buses : sizeLimits.elementsInList;
    return [list, field(z.array(schema).max(most).default([]), many)];
  }),
) as ListSchemas;

/** The buses that an element stands on. It also reads elements that have not been validated. */
export function busesOf(element: object): string[] {
  const { bus: at, from, to, tertiary } = element as Record<string, unknown>;
  return [at, from, to, tertiary === to ? undefined : tertiary].filter((id) => typeof id === 'string');
}
