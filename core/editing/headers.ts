import { languages, type Words } from '../language/text.ts';
import { folded, spellingsOf } from './cell-text.ts';
import { isIdColumn, type Column } from './columns.ts';
import { labelWithUnit } from './fields.ts';
import { unitShift } from './units.ts';

export interface HeaderMatch {
  column: Column;
  /** As the header names it, when that is not the column's own. */
  unit?: string;
  /** The header names a unit that cannot be converted to the column's. */
  wrongUnit?: boolean;
}

/** What people write for a field besides its key and its labels, already folded. */
const shorthands: Record<string, string[]> = {
  id: ['tag', 'code', 'codigo', 'identificacao', 'identificador'],
  bus: ['node', 'no', 'barramento', 'busbar', 'busname'],
  from: ['de', 'origem', 'barraorigem', 'barradeorigem', 'bus1', 'barra1', 'debarra', 'dabarra'],
  to: ['para', 'destino', 'barradestino', 'barradedestino', 'bus2', 'barra2', 'parabarra'],
  kv: ['v', 'vn', 'un', 'voltage', 'tensao', 'basekv'],
  kw: ['p', 'power', 'potencia', 'demand', 'demanda', 'load', 'carga'],
  kvar: ['q', 'power', 'potencia', 'rating', 'reativo'],
  rOhm: ['r', 'r1'],
  xOhm: ['x', 'x1'],
  bMicroSiemens: ['b', 'b1'],
  rOhmPerKm: ['r', 'r1', 'resistance', 'resistencia'],
  xOhmPerKm: ['x', 'x1', 'reactance', 'reatancia'],
  bMicroSiemensPerKm: ['b', 'b1', 'susceptance', 'susceptancia'],
  r0OhmPerKm: ['r0'],
  x0OhmPerKm: ['x0'],
  b0MicroSiemensPerKm: ['b0'],
  lengthKm: ['l', 'km', 'distance', 'distancia'],
  ratedKva: ['s', 'sn', 'kva', 'power', 'potencia'],
  rPercent: ['r'],
  xPercent: ['x'],
  impedancePercent: ['z', 'uk', 'zcc'],
  shortCircuitMva: ['scc', 'ssc', 'mvasc'],
  order: ['h', 'harmonic', 'harmonica', 'harmonico'],
  percent: ['%', 'amplitude', 'percentual'],
  degrees: ['graus', 'phase', 'fase'],
  quality: ['q', 'qualidade'],
};

/** From the surest way of naming a column to the loosest. */
function namesOf(column: Column, itemName?: Words): string[][] {
  const key = column.path.at(-1) ?? '';
  const isOuter = column.path.length === 1;
  return [
    [folded(column.path.join()), ...spellingsOf(column.label), ...spellingsOf(labelWithUnit(column))],
    isOuter ? [] : [folded(key), ...spellingsOf(column.field.label)],
    [...(shorthands[key] ?? []), ...(itemName && isIdColumn(column) ? spellingsOf(itemName) : [])],
  ];
}

/** The ways of parting a header into a name and a unit: "P (MW)", "P [MW]", "P MW", "P_MW", "Z%". */
function partings(header: string): { name: string; unit: string; bracketed: boolean }[] {
  const bracketed = /^(.*)[([]([^()[\]]+)[)\]]$/.exec(header);
  if (bracketed) return [{ name: bracketed[1], unit: bracketed[2], bracketed: true }];
  const trailing = /^(.+)[\s_]([^\s_]+)$/.exec(header) ?? /^(.+)(%)$/.exec(header);
  return trailing ? [{ name: trailing[1], unit: trailing[2], bracketed: false }] : [];
}

const LONGEST_HEADER = 200;

/** Finds columns by their headers, in either language, in any letter case, with or without a unit. */
export class HeaderReader {
  private readonly byName = new Map<string, Column[]>();
  private readonly byHeader = new Map<string, Column>();

  /** `itemName`, such as "Load", also heads the column of names. */
  constructor(columns: readonly Column[], itemName?: Words) {
    const names = columns.map((column) => namesOf(column, itemName));
    for (const rank of [0, 1, 2]) {
      columns.forEach((column, index) => {
        for (const name of names[index][rank])
          this.byName.set(name, [...(this.byName.get(name) ?? []), column]);
      });
    }
    for (const column of columns.toReversed()) {
      for (const language of languages) this.byHeader.set(labelWithUnit(column)[language], column);
      this.byHeader.set(column.path.join('.'), column);
    }
  }

  match(written: string): HeaderMatch | undefined {
    const header = written.replace(/\s+/g, ' ').replace(/[*:]$/, '').trim();
    if (header === '' || header.length > LONGEST_HEADER) return undefined;
    const exact = this.byHeader.get(header);
    if (exact) return { column: exact };
    let misfit: HeaderMatch | undefined;
    for (const { name, unit, bracketed } of partings(header)) {
      const named = this.byName.get(folded(name)) ?? [];
      const column = named.find((one) => unitShift(unit, one.unit ?? 'pu') !== undefined);
      if (column) return { column, unit: unitShift(unit, column.unit ?? 'pu') === 0 ? undefined : unit };
      if (bracketed && named.length > 0) misfit = { column: named[0], unit, wrongUnit: true };
    }
    const [whole] = this.byName.get(folded(header)) ?? [];
    return whole ? { column: whole } : misfit;
  }
}
