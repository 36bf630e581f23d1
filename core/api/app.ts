import { z } from 'zod';
import { languages, type Text, type Words } from '../language/text.ts';
import { takes } from './call.ts';
import { fileHandle, type ChosenFile, type FileKind } from './files.ts';

export interface AppInfo {
  version: string;
  /** The browser has no native menus, so there the page binds the shortcuts itself. */
  host: 'electron' | 'browser';
  platform: string;
  threads: number;
  importFormats: (FileKind & { id: string })[];
  exportFormats: (FileKind & { id: string })[];
}

export const preferencesSchema = z.object({
  language: z.enum(languages),
  theme: z.enum(['system', 'light', 'dark']),
  /** Small things that screens remember between launches, each under its own key. */
  remembered: z.record(z.string(), z.unknown()),
});

export type Preferences = z.infer<typeof preferencesSchema>;

export interface RecentProject {
  file: ChosenFile;
  name: string;
  /** To show. `null` for a project that has not been given a place of its own. */
  path: string | null;
  openedAt: string;
  /** The file is not there now: moved, deleted, or on a drive that is out. */
  missing: boolean;
}

export interface ExampleSummary {
  id: string;
  title: Words;
  description: Text;
}

export const appCalls = {
  'app/info': takes({}).gives<AppInfo>(),
  'preferences/get': takes({}).gives<Preferences>(),
  /** Changes the fields given. `remembered` is merged key by key. */
  'preferences/set': takes(preferencesSchema.partial().shape).gives<Preferences>(),
  'recent/list': takes({}).gives<RecentProject[]>(),
  /** Takes a project off the list. One that was never saved elsewhere is deleted, so ask first. */
  'recent/forget': takes({ file: fileHandle }).gives<RecentProject[]>(),
  'example/list': takes({}).gives<ExampleSummary[]>(),
};
