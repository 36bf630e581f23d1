import { z } from 'zod';
import type { Fault, Note } from '../language/faults.ts';
import type { Words } from '../language/text.ts';
import { takes, title } from './call.ts';
import { fileHandle, type ChosenFile } from './files.ts';
import type { VariantSummary } from './variant.ts';

const line = z.string().max(500);

const detailsSchema = z.object({
  name: title,
  client: line,
  site: line,
  author: line,
  revision: line,
  remarks: z.string().max(100_000),
  /** The report's options as the user last left them. */
  report: z.record(z.string(), z.unknown()),
});

export type ProjectDetails = z.infer<typeof detailsSchema>;

/** Everything about the open project except its cases, results and logo. */
export interface ProjectSummary {
  /** Differs whenever the window takes another project. */
  id: string;
  /** To show. `null` while the project is kept in the user's data folder, before "Save as". */
  path: string | null;
  /** The file cannot be written: edits are refused until it is saved elsewhere. */
  readOnly: boolean;
  details: ProjectDetails;
  /** Changes with the logo, which `project/logo` gives. `null` without one. */
  logoHash: string | null;
  variants: VariantSummary[];
  /** What undo and redo would do next. */
  undo: Words | null;
  redo: Words | null;
}

export interface Opened {
  /** In Electron, a window that has a project keeps it and the other opens in a window of its own. */
  window: 'this' | 'other';
  /** What an import had to assume, or what happened to the file as it was opened. */
  notes: Note[];
  /** An imported case opens even with faults, as long as the tables can show and mend them. */
  faults: Fault[];
}

/** The ways in which a window comes by a project. */
export const openingCalls = {
  'project/create': takes({ name: title.optional(), frequencyHz: z.number().optional() }).gives<Opened>(),
  'project/openExample': takes({ exampleId: z.string() }).gives<Opened>(),
  /** Opens a project, or imports any other file as a new one. Of several files it finds the main one. */
  'project/open': takes({ files: z.array(fileHandle).min(1).optional() }).gives<Opened | null>(),
  /** As `project/open` without files, offering the network formats. */
  'project/import': takes({}).gives<Opened | null>(),
};

/** A window holds one project, and the calls act on that one. Each change is announced by `project/changed`. */
export const projectCalls = {
  'project/get': takes({}).gives<ProjectSummary | null>(),
  'project/saveAs': takes({}).gives<(ChosenFile & { notes: Note[] }) | null>(),
  'project/close': takes({}).gives(),
  /** Changes the fields given. */
  'project/describe': takes(detailsSchema.partial().shape).gives(),
  /** A PNG or JPEG, as a `data:` address. */
  'project/logo': takes({}).gives<string | null>(),
  'project/chooseLogo': takes({ file: fileHandle.optional() }).gives<ChosenFile | null>(),
  'project/removeLogo': takes({}).gives(),
  /** Both give the variant to show, if the step was about one that exists now; `null` with nothing to do. */
  'project/undo': takes({}).gives<{ variantId: string | null } | null>(),
  'project/redo': takes({}).gives<{ variantId: string | null } | null>(),
};
