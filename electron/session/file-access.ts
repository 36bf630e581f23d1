import { randomUUID } from 'node:crypto';
import { basename, dirname } from 'node:path';
import type { ChosenFile, FileKind } from '../../core/api/files.ts';
import { InputError } from '../../core/language/faults.ts';
import { text } from '../../core/language/text.ts';
import { checkDestination, writeWhole } from '../../projects/files/replace-file.ts';
import { isOfKind } from '../../projects/formats/choose-format.ts';
import type { OpenQuestion, SaveQuestion, SessionWindow } from './window.ts';

const notChosen = {
  code: 'file-not-chosen',
  message: text(
    'That file was not chosen in this window. Choose it again.',
    'Esse arquivo não foi escolhido nesta janela. Escolha-o de novo.',
  ),
};

/** A name that every system accepts for a file. */
export function safeFileName(name: string): string {
  const plain = name.replace(/[<>:"/\\|?*\p{Cc}]+/gu, ' ').replace(/\s+/g, ' ');
  const trimmed = [...plain]
    .slice(0, 60)
    .join('')
    .replace(/^[. ]+|[. ]+$/g, '');
  return /^(con|prn|aux|nul|com\d|lpt\d|)$/i.test(trimmed) ? `sintonia ${trimmed}`.trim() : trimmed;
}

export function withExtension(path: string, kind: FileKind): string {
  return isOfKind(path, kind) ? path : `${path}.${kind.extensions[0]}`;
}

/** The files that the user chose in one window. The page knows them by handle, and can name no other. */
export class FileAccess {
  readonly #window: SessionWindow;
  readonly #paths = new Map<string, string>();
  readonly #written = new Set<string>();
  readonly #copies = new Set<string>();
  /** Where the next dialog starts. */
  folder: string | undefined;

  constructor(window: SessionWindow) {
    this.#window = window;
  }

  grant(path: string): ChosenFile {
    const handle = randomUUID();
    this.#paths.set(handle, path);
    return { handle, name: basename(path) };
  }

  /** For a dropped file, of which a browser gives only a passing copy. */
  grantCopy(path: string): ChosenFile {
    this.#copies.add(path);
    return this.grant(path);
  }

  isCopy(path: string): boolean {
    return this.#copies.has(path);
  }

  pathOf(handle: string): string {
    const path = this.#paths.get(handle);
    if (path === undefined) throw new InputError(notChosen);
    return path;
  }

  /** Only what Sintonia itself wrote is ever handed to another program. */
  writtenPathOf(handle: string): string {
    if (!this.#written.has(handle)) throw new InputError(notChosen);
    return this.pathOf(handle);
  }

  /** The paths of `handles` or, without any, of the files that the user now chooses. Empty if they decline. */
  async askToOpen(question: OpenQuestion, handles?: string[]): Promise<string[]> {
    if (handles) return handles.map((handle) => this.pathOf(handle));
    const paths = await this.#window.askToOpen(question, this.folder);
    if (paths.length > 0) this.folder = dirname(paths[0]);
    return paths;
  }

  async askToSave(question: SaveQuestion): Promise<string | undefined> {
    const path = await this.#window.askToSave(
      { ...question, name: safeFileName(question.name) },
      this.folder,
    );
    if (path === undefined) return undefined;
    checkDestination(path);
    this.folder = dirname(path);
    return path;
  }

  /** Writes a path that `askToSave` gave, whole or not at all. */
  write(path: string, content: string | Uint8Array): ChosenFile {
    writeWhole(path, content);
    return this.grantWritten(path);
  }

  grantWritten(path: string): ChosenFile {
    const file = this.grant(path);
    this.#written.add(file.handle);
    return file;
  }

  /** Asks where, and only then makes the content. */
  async save(
    question: SaveQuestion,
    make: () => string | Uint8Array | Promise<string | Uint8Array>,
  ): Promise<ChosenFile | null> {
    const path = await this.askToSave(question);
    return path === undefined ? null : this.write(path, await make());
  }
}
