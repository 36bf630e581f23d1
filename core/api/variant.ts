import { z } from 'zod';
import type { Fault, Note } from '../language/faults.ts';
import { takes, title, variantId } from './call.ts';
import { fileHandle, type ChosenFile } from './files.ts';
import { draftSchema, patchSchema, type Draft } from './patch.ts';
import type { ResultSummary } from './study.ts';

export interface VariantSummary {
  id: string;
  /** Unique in the project. */
  name: string;
  annotation: string;
  /** Grows by one with each `variant/edited` event. */
  revision: number;
  /** The study that runs when none is named. */
  harmonicStudyId: string;
  results: ResultSummary[];
}

export interface VariantContent {
  draft: Draft;
  revision: number;
}

const annotation = z.string().max(100_000);
const words = z.union([z.string(), z.strictObject({ en: z.string(), pt: z.string() })]);

/** Each change is on disk before it is confirmed, and can be undone. A name in use gets a number added. */
export const variantCalls = {
  'variant/get': takes({ variantId }).gives<VariantContent>(),
  /** One step of undo, called `label`. With `revision`, it is refused if the variant has moved on. */
  'variant/edit': takes({
    variantId,
    patches: z.array(patchSchema),
    label: words.optional(),
    revision: z.int().optional(),
  }).gives<{ revision: number }>(),
  /** Every fault of the draft, found away from the window's thread. */
  'variant/check': takes({ variantId }).gives<{ faults: Fault[]; revision: number }>(),
  'variant/create': takes({
    name: title,
    draft: draftSchema,
    annotation: annotation.optional(),
  }).gives<{ variantId: string }>(),
  /** The copy keeps the results. */
  'variant/duplicate': takes({ variantId, name: title.optional() }).gives<{ variantId: string }>(),
  'variant/rename': takes({ variantId, name: title }).gives(),
  'variant/annotate': takes({ variantId, annotation }).gives(),
  /** The last variant cannot be deleted. */
  'variant/delete': takes({ variantId }).gives(),
  /** Reads a network file as a new variant or, with `variantId`, in place of that variant's case. */
  'variant/import': takes({
    files: z.array(fileHandle).min(1).optional(),
    variantId: variantId.optional(),
  }).gives<{ variantId: string; notes: Note[]; faults: Fault[] } | null>(),
  /** `format` is an id from `app/info`. The notes say what the format could not hold. */
  'variant/export': takes({ variantId, format: z.string() }).gives<{
    file: ChosenFile;
    notes: Note[];
  } | null>(),
  /** A workbook with every list's headers, to fill in and import. */
  'template/export': takes({}).gives<ChosenFile | null>(),
};
