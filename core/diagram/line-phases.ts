import type { Draft } from '../api/patch.ts';
import { isRecord } from '../case/schema-walk.ts';
import { idOf, isThreePhase, itemsOf, type Item } from '../editing/case-lists.ts';
import { maxOf } from '../numeric/extremes.ts';
import { isPhaseConductor, PHASES } from '../three-phase/conductors.ts';

const recordsIn = (list: unknown): Item[] => (Array.isArray(list) ? list.filter(isRecord) : []);

const matrixConductors = ({ entries }: Item): number =>
  maxOf(recordsIn(entries), ({ row, column }) => Math.max(Number(row), Number(column)));

const geometryConductors = ({ conductors }: Item): number =>
  recordsIn(conductors).filter(({ grounded }) => grounded !== true).length;

/** Tells which phases a line of the draft carries: those that it names, or else as many as its matrix or geometry has. */
export function linePhasesIn(draft: Draft): (line: Item) => readonly number[] {
  if (!isThreePhase(draft)) return () => PHASES;
  const sizes = (list: string, count: (item: Item) => number) =>
    new Map<unknown, number>(itemsOf(draft, list).map((item) => [idOf(item), count(item)]));
  const matrices = sizes('lineMatrices', matrixConductors);
  const geometries = sizes('lineGeometries', geometryConductors);
  return ({ phases, matrix, geometry }) =>
    Array.isArray(phases)
      ? phases.filter(isPhaseConductor)
      : PHASES.slice(0, matrices.get(matrix) ?? geometries.get(geometry) ?? PHASES.length);
}
