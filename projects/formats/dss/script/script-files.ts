import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from 'node:fs';
import { dirname, isAbsolute, join, parse, relative, resolve } from 'node:path';
import type { Note } from '../../../../core/language/faults.ts';
import { text } from '../../../../core/language/text.ts';
import { decodeText, detectEncoding } from '../../../text/encoding.ts';
import { checkLimit } from '../limits.ts';
import { quoted, ScriptFault } from './script-fault.ts';

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Follows `steps` from a folder, taking any letter case where the exact one is absent. */
function walk(folder: string, steps: readonly string[]): string | undefined {
  let path = folder;
  for (const step of steps) {
    if (statOf(join(path, step))) path = join(path, step);
    else {
      const entries = statOf(path)?.isDirectory() ? readdirSync(path).sort() : [];
      const match = entries.find((entry) => entry.toLowerCase() === step.toLowerCase());
      if (match === undefined) return undefined;
      path = join(path, match);
    }
  }
  return path;
}

/** A path that starts at a drive or a root. It was most likely written on another computer. */
const ROOTED = /^([a-z]:|[\\/])/i;
/** Opening it would reach over the network. */
const SHARE = /^[\\/]{2}/;

/** Some editors leave a zero byte in the middle of a script. A file with many of them is not text. */
function withoutStrayZeros(bytes: Buffer): Uint8Array {
  if (!bytes.includes(0) || /^utf-(16|32)/.test(detectEncoding(bytes).encoding)) return bytes;
  const kept = bytes.filter((byte) => byte !== 0);
  return kept.length > 0.99 * bytes.length ? kept : bytes;
}

/** The files of one import. It finds them as Windows would, and counts them against the limits. */
export class ScriptFiles {
  /** Where relative paths start. */
  folder: string;
  readonly notes: Note[] = [];
  private readonly home: string;
  private filesRead = 0;
  private bytesRead = 0;

  constructor(mainPath: string) {
    this.home = this.folder = dirname(resolve(mainPath));
  }

  /** The name that messages use: the path from the main script's folder. */
  nameOf(path: string): string {
    return relative(this.home, path).replaceAll('\\', '/');
  }

  private candidates(written: string): [folder: string, steps: string[]][] {
    const steps = written.split(/[\\/]+/).filter((step) => step !== '');
    if (!ROOTED.test(written)) return [[this.folder, steps]];
    const tails = steps
      .slice(-16)
      .map((_, start, all): [string, string[]] => [this.folder, all.slice(start)]);
    if (SHARE.test(written) || !isAbsolute(written)) return tails;
    const { root } = parse(written);
    return [[root, root.length > 1 ? steps.slice(1) : steps], ...tails];
  }

  findFolder(written: string): string | undefined {
    const found = this.candidates(written.trim()).map(([folder, steps]) => walk(folder, steps));
    return found.find((path) => path !== undefined && statOf(path)?.isDirectory());
  }

  /** `moved` when a path from another computer was found, by its last names, in the present folder. */
  find(written: string): { path: string; moved: boolean } {
    const trimmed = written.trim();
    for (const name of [trimmed, `${trimmed}.dss`]) {
      for (const [folder, steps] of this.candidates(name)) {
        const path = walk(folder, steps);
        if (path !== undefined && statOf(path)?.isFile()) {
          return { path, moved: ROOTED.test(name) && folder === this.folder };
        }
      }
    }
    throw new ScriptFault(
      'missing-file',
      text(
        `the file ${quoted(written)} was not found. Open the script together with the folder that holds all its files.`,
        `o arquivo ${quoted(written)} não foi encontrado. Abra o script junto com a pasta que contém todos os seus arquivos.`,
      ),
      { fatal: true },
    );
  }

  /** The same for every path to one file. */
  identityOf(path: string): string {
    return realpathSync(path);
  }

  bytes(path: string): Buffer {
    this.bytesRead += statSync(path).size;
    checkLimit('files', ++this.filesRead);
    checkLimit('megabytes', this.bytesRead / 2 ** 20);
    try {
      return readFileSync(path);
    } catch {
      const name = quoted(this.nameOf(path));
      const message = text(`the file ${name} cannot be read.`, `o arquivo ${name} não pode ser lido.`);
      throw new ScriptFault('unreadable-file', message, { fatal: true });
    }
  }

  lines(path: string): string[] {
    const decoded = decodeText(withoutStrayZeros(this.bytes(path)), this.nameOf(path));
    this.notes.push(...decoded.notes);
    return decoded.text.split('\n');
  }
}
