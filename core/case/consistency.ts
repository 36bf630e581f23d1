import { elementKinds, elementLists, type ElementList } from '../elements/elements.ts';
import { NEEDS_THREE_PHASE, type CheckContext, type FieldFault } from '../elements/element.ts';
import { geometrySize, type LineGeometry } from '../elements/line-geometry.ts';
import { matrixSize, type LineMatrix } from '../elements/line-matrix.ts';
import type { Fault } from '../language/faults.ts';
import { en, pt, text } from '../language/text.ts';
import { fieldInfo } from './field.ts';
import { supplyFaults } from './islands.ts';
import { didYouMean } from './nearest.ts';
import { visitReferences } from './references.ts';
import { BASE_SCENARIO, type Scenario } from './scenario.ts';
import { isRecord, type Path } from './schema-walk.ts';
import { caseSchema } from './schema.ts';
import { sizeLimits } from './size-limits.ts';

type Row = Record<string, unknown>;

const threePhaseKeys = Object.fromEntries(
  elementLists.map((list) => {
    const { shape } = elementKinds[list].schema;
    return [list, Object.keys(shape).filter((key) => fieldInfo(shape[key])?.threePhase)];
  }),
);

/** Faults between the parts of a case. It reads the case as typed, so that they come with its other faults. */
export function consistencyFaults(
  draft: Row,
  isWellFormed: (list: string, index: number) => boolean,
): Fault[] {
  const lists = new Map<string, Row[]>();
  for (const list of [...elementLists, 'scenarios', 'studies']) {
    const items: unknown = draft[list];
    lists.set(list, Array.isArray(items) ? items.map((item) => (isRecord(item) ? item : {})) : []);
  }
  const rows = (list: string): Row[] => lists.get(list) ?? [];
  const ids = new Map([...lists].map(([list, items]) => [list, new Set(items.map(({ id }) => String(id)))]));
  if (rows('scenarios').length === 0) ids.set('scenarios', new Set([BASE_SCENARIO.id]));

  const faults: Fault[] = [];
  const refer = (list: string, id: string, path: Readonly<Path>): void => {
    const known = ids.get(list);
    if (!known || known.has(id) || faults.length > sizeLimits.faultsReported) return;
    const kind =
      list === 'scenarios'
        ? text('Scenario', 'Cenário')
        : (elementKinds[list as ElementList]?.one ?? text('Study', 'Estudo'));
    const guess = didYouMean(id, known);
    const message = text(
      en`unknown ${kind.en.toLowerCase()} "${id}".${guess}`,
      pt`não existe ${kind.pt.toLowerCase()} "${id}".${guess}`,
    );
    faults.push({ code: 'unknown-reference', path: [...path], message });
  };
  visitReferences(caseSchema, draft, refer);

  const kvOf = new Map(
    rows('buses').map(({ id, kv }) => [id, typeof kv === 'number' && kv > 0 ? kv : undefined]),
  );
  const sizes = (list: string, sizeOf: (row: Row) => number) =>
    new Map(rows(list).flatMap((row, index) => (isWellFormed(list, index) ? [[row.id, sizeOf(row)]] : [])));
  const matrixSizes = sizes('lineMatrices', (row) => matrixSize(row as LineMatrix));
  const geometrySizes = sizes('lineGeometries', (row) => geometrySize(row as LineGeometry));
  const context: CheckContext = {
    threePhase: draft.model === 'three-phase',
    kv: (bus) => kvOf.get(bus),
    conductorCount: ({ matrix, geometry }) => matrixSizes.get(matrix) ?? geometrySizes.get(geometry),
  };
  const check = (list: ElementList, element: Row): FieldFault[] | undefined => {
    const misplaced = context.threePhase
      ? []
      : threePhaseKeys[list].filter((key) => element[key] !== undefined);
    if (misplaced.length > 0) return [{ field: misplaced[0], ...NEEDS_THREE_PHASE }];
    return elementKinds[list].check?.(element, context);
  };
  const within = (path: Path, found: FieldFault[] = []): void => {
    for (const { field, ...fault } of found) faults.push({ ...fault, path: [...path, field] });
  };
  for (const list of elementLists) {
    rows(list).forEach((element, index) => {
      if (isWellFormed(list, index)) within([list, index], check(list, element));
    });
  }

  const supply = supplyFaults(rows);
  rows('scenarios').forEach((row, index) => {
    if (!isWellFormed('scenarios', index)) return;
    const { injections = [], outOfService = [] } = row as Scenario;
    injections.forEach((element, at) =>
      within(['scenarios', index, 'injections', at], check('injections', element)),
    );
    const path = ['scenarios', index, 'outOfService'];
    outOfService.forEach(({ list, id }, at) => {
      if (Object.hasOwn(elementKinds, list)) return refer(list, id, [...path, at, 'id']);
      const guess = didYouMean(list, elementLists);
      const message = text(en`unknown list "${list}".${guess}`, pt`lista desconhecida "${list}".${guess}`);
      faults.push({ code: 'unknown-choice', path: [...path, at, 'list'], message });
    });
    if (outOfService.length > 0 && supply.length === 0) {
      for (const fault of supplyFaults(rows, outOfService)) faults.push({ ...fault, path });
    }
  });

  return [...[...lists].flatMap(([list, items]) => duplicateFaults(list, items)), ...faults, ...supply];
}

function duplicateFaults(list: string, rows: Row[]): Fault[] {
  const first = new Map<string, number>();
  return rows.flatMap(({ id }, index) => {
    if (typeof id !== 'string') return [];
    const earlier = first.get(id);
    if (earlier === undefined) {
      first.set(id, index);
      return [];
    }
    const message = text(
      `duplicate id: entries ${earlier + 1} and ${index + 1} are both named "${id}". Rename one.`,
      `nome duplicado: os itens ${earlier + 1} e ${index + 1} chamam-se "${id}". Renomeie um deles.`,
    );
    return [{ code: 'duplicate-id', path: [list, index, 'id'], message }];
  });
}
