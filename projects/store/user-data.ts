import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { preferencesSchema, type Preferences } from '../../core/api/app.ts';
import type { Language } from '../../core/language/text.ts';
import { onFile } from '../files/file-faults.ts';
import { realPath, writeWhole } from '../files/replace-file.ts';

const recentSchema = z.object({ path: z.string(), name: z.string(), openedAt: z.string() });
export type RecentEntry = z.infer<typeof recentSchema>;

const settingsSchema = z.object({
  preferences: preferencesSchema.partial().catch({}),
  recent: z.array(recentSchema).catch([]),
});
type Settings = z.infer<typeof settingsSchema>;

const mostRecent = 20;

export function defaultDataFolder(): string {
  const { SINTONIA_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (SINTONIA_DATA_DIR) return SINTONIA_DATA_DIR;
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Sintonia');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Sintonia');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'sintonia');
}

/** The user's data folder: preferences, the list of recent projects, and projects not yet saved elsewhere. */
export class UserData {
  readonly #settingsPath: string;
  readonly #unsavedFolder: string;
  readonly #systemLanguage: Language;
  /** Settings that the disk would not take. They last for this launch. */
  #unwritten: Settings | undefined;

  constructor(folder: string, systemLanguage: Language) {
    this.#settingsPath = join(realPath(folder), 'settings.json');
    this.#unsavedFolder = join(realPath(folder), 'unsaved');
    this.#systemLanguage = systemLanguage;
  }

  /** Read afresh each time, since another launch may share the folder. */
  #read(): Settings {
    try {
      return this.#unwritten ?? settingsSchema.parse(JSON.parse(readFileSync(this.#settingsPath, 'utf8')));
    } catch {
      return { preferences: {}, recent: [] };
    }
  }

  #change(changed: Partial<Settings>): void {
    const settings = { ...this.#read(), ...changed };
    try {
      mkdirSync(dirname(this.#settingsPath), { recursive: true, mode: 0o700 });
      writeWhole(this.#settingsPath, JSON.stringify(settings, null, 2));
      this.#unwritten = undefined;
    } catch {
      this.#unwritten = settings;
    }
  }

  get preferences(): Preferences {
    return { language: this.#systemLanguage, theme: 'system', remembered: {}, ...this.#read().preferences };
  }

  setPreferences(changed: Partial<Preferences>): void {
    const before = this.#read().preferences;
    const remembered = { ...before.remembered, ...changed.remembered };
    this.#change({ preferences: { ...before, ...changed, remembered } });
  }

  newUnsavedPath(): string {
    onFile(this.#unsavedFolder, () => mkdirSync(this.#unsavedFolder, { recursive: true, mode: 0o700 }));
    return join(this.#unsavedFolder, `${randomUUID()}.sintonia`);
  }

  isUnsaved(path: string): boolean {
    return dirname(path) === this.#unsavedFolder;
  }

  /** Newest first. Every unsaved project is listed, since the list is the only way back to it. */
  get recent(): RecentEntry[] {
    const listed = this.#read().recent.filter(({ path }) => !this.isUnsaved(path) || existsSync(path));
    const known = new Set(listed.map(({ path }) => path));
    const strays = (existsSync(this.#unsavedFolder) ? readdirSync(this.#unsavedFolder) : [])
      .map((name) => join(this.#unsavedFolder, name))
      .filter((path) => /[\da-f]{12}\.sintonia$/.test(path) && !known.has(path))
      .map((path) => ({ path, openedAt: statSync(path).mtime.toISOString() }))
      .map((stray) => ({ ...stray, name: stray.openedAt.slice(0, 10) }));
    return [...listed, ...strays];
  }

  remember(path: string, name: string): void {
    const others = this.#read().recent.filter((entry) => entry.path !== path);
    const kept = others.filter((entry, index) => index < mostRecent - 1 || this.isUnsaved(entry.path));
    this.#change({ recent: [{ path, name, openedAt: new Date().toISOString() }, ...kept] });
  }

  forget(path: string): void {
    this.#change({ recent: this.#read().recent.filter((entry) => entry.path !== path) });
  }
}
