import { createHash } from 'node:crypto';
import type { Draft } from '../../core/api/patch.ts';
import { isRecord } from '../../core/case/schema-walk.ts';
import { PLAIN_STUDY_ID } from '../../core/studies/find-settings.ts';

/** Keys of a case that describe it and change no result. */
const descriptiveKeys = new Set(['name', 'diagram', 'importNotes', 'studies']);

function sortKeys(_key: string, value: unknown): unknown {
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}

function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value, sortKeys)).digest('hex');
}

function withoutPosition(bus: unknown): unknown {
  if (!isRecord(bus)) return bus;
  const { x, y, ...electrical } = bus;
  return electrical;
}

/** Drafts share the lists that an edit did not touch, so each list is hashed once. */
const listDigests = new WeakMap<unknown[], string>();

function digestOfList(key: string, list: unknown[]): string {
  const known = listDigests.get(list) ?? digest(key === 'buses' ? list.map(withoutPosition) : list);
  listDigests.set(list, known);
  return known;
}

function listedStudies({ studies }: Draft): Record<string, unknown>[] {
  return Array.isArray(studies) ? studies.filter(isRecord) : [];
}

/** The study that runs when none is named: as `findSettings`, for a draft that may hold faults. */
export function plainStudyId(draft: Draft): string {
  const id = listedStudies(draft).find(({ kind }) => kind === 'harmonics')?.id;
  return typeof id === 'string' ? id : PLAIN_STUDY_ID;
}

/** The entry of the case's `studies` with this id. */
export function listedStudy(draft: Draft, studyId: string): Record<string, unknown> | undefined {
  return listedStudies(draft).find((study) => study.id === studyId);
}

/** SHA-256 of all that bears on one study, or on the network alone. The order of keys does not count. */
export function inputHash(draft: Draft, studyId?: string): string {
  const network = Object.entries(draft)
    .filter(([key, value]) => !descriptiveKeys.has(key) && !(Array.isArray(value) && value.length === 0))
    .map(([key, value]) => [key, Array.isArray(value) ? digestOfList(key, value) : value]);
  const study = studyId === undefined ? undefined : listedStudy(draft, studyId);
  // "Fix this network" takes the limits, the PCC and the scenarios that it is not given from the harmonic study.
  const inherited = study?.kind === 'remedy' ? listedStudy(draft, plainStudyId(draft)) : undefined;
  return digest({ network: Object.fromEntries(network), study, inherited });
}
