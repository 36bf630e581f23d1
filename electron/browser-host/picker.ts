import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { failureOf } from '../../core/api/envelope.ts';
import { describeFault } from '../../core/language/faults.ts';
import type { Text } from '../../core/language/text.ts';
import { explainFileError, onFile } from '../../projects/files/file-faults.ts';
import { checkFile } from '../../projects/files/file-limits.ts';
import { checkDestination } from '../../projects/files/replace-file.ts';
import { isOfKind } from '../../projects/formats/choose-format.ts';
import { withExtension } from '../session/file-access.ts';
import type { OpenQuestion, SaveQuestion } from '../session/window.ts';
import { newSecret } from './guard.ts';

export interface FolderEntry {
  name: string;
  isFolder: boolean;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** One name, or several in double quotes. */
function namesIn(typed: string): string[] {
  const quoted = [...typed.matchAll(/"([^"]+)"/g)].map((match) => match[1]);
  return typed.startsWith('"') ? quoted : [typed].filter(Boolean);
}

/**
 * The browser host's file dialog, since a browser's own gives no path and no neighbouring files. It is drawn in
 * a sandboxed frame that the workbench's page cannot read, and obeys only forms that carry its `secret`. So, as
 * in Electron, the page can ask for a file but cannot choose one.
 */
export class Picker {
  readonly id = newSecret();
  readonly secret = newSecret();
  readonly question: OpenQuestion | SaveQuestion;
  readonly answer = Promise.withResolvers<string[]>();
  folder: string;
  typed: string;
  showsAll = false;
  problem: Text | undefined;
  /** An existing file, which the user is being asked whether to replace. */
  replacing: string | undefined;

  constructor(question: OpenQuestion | SaveQuestion, folder = process.env.INIT_CWD ?? process.cwd()) {
    this.question = question;
    this.folder = isFolder(folder) ? folder : homedir();
    this.typed = 'kind' in question ? `${question.name}.${question.kind.extensions[0]}` : '';
  }

  /** Folders to jump to. */
  get places(): string[] {
    const home = homedir();
    const own = ['Desktop', 'Documents', 'Documentos', 'Downloads'].map((name) => join(home, name));
    const drives =
      process.platform === 'win32' ? [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `${letter}:\\`) : [];
    const mounts = process.platform === 'win32' ? [] : ['/Volumes', '/media', '/'];
    return [...new Set([home, ...own, process.env.INIT_CWD ?? process.cwd(), ...drives, ...mounts])].filter(
      isFolder,
    );
  }

  entries(): FolderEntry[] {
    const kinds = 'kind' in this.question ? [this.question.kind] : this.question.kinds;
    const isWanted = (name: string): boolean => this.showsAll || kinds.some((kind) => isOfKind(name, kind));
    const collator = new Intl.Collator(undefined, { numeric: true });
    return (this.#trying(() => readdirSync(this.folder, { withFileTypes: true })) ?? [])
      .filter(({ name }) => !name.startsWith('.'))
      .map((entry) => ({
        name: entry.name,
        isFolder: !entry.isFile() && isFolder(join(this.folder, entry.name)),
      }))
      .filter((entry) => entry.isFolder || isWanted(entry.name))
      .sort(
        (one, other) =>
          Number(other.isFolder) - Number(one.isFolder) || collator.compare(one.name, other.name),
      );
  }

  /** Acts on the button that the user pressed. */
  submit(form: URLSearchParams): void {
    const { replacing } = this;
    this.problem = this.replacing = undefined;
    this.typed = form.get('name')?.trim() ?? this.typed;
    const [action, value] = (form.get('action') ?? '').split(/:(.*)/s);
    this.#trying(() => {
      if (action === 'cancel') this.answer.resolve([]);
      else if (action === 'replace' && replacing) this.answer.resolve([replacing]);
      else if (action === 'all') this.showsAll = !this.showsAll;
      else if (action === 'folder') this.folder = this.#pathOf(value);
      else if (action === 'create') this.#createFolder(form.get('folder')?.trim() ?? '');
      else if (action === 'file') this.#accept([...new Set([value, ...form.getAll('ticked')])]);
      else if (action === 'accept') this.#accept([...namesIn(this.typed), ...form.getAll('ticked')]);
    });
  }

  #trying<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.problem = describeFault(failureOf(explainFileError(error)).faults[0]);
      return undefined;
    }
  }

  #pathOf(name: string): string {
    return resolve(this.folder, name.replace(/^~(?=$|[\\/])/, homedir));
  }

  #createFolder(name: string): void {
    const path = this.#pathOf(name);
    onFile(path, () => mkdirSync(path, { recursive: true }));
    this.folder = path;
  }

  #accept(names: string[]): void {
    const paths = names.map((name) => this.#pathOf(name));
    if (paths.length === 0) return;
    if (paths.length === 1 && isFolder(paths[0])) {
      this.folder = paths[0];
      this.typed = 'kind' in this.question ? withExtension(this.question.name, this.question.kind) : '';
    } else if ('kind' in this.question) {
      const path = withExtension(paths[0], this.question.kind);
      checkDestination(path);
      [this.folder, this.typed] = [dirname(path), basename(path)];
      if (existsSync(path)) this.replacing = path;
      else this.answer.resolve([path]);
    } else {
      for (const path of paths) checkFile(path);
      this.answer.resolve(this.question.multiple ? paths : paths.slice(0, 1));
    }
  }
}
