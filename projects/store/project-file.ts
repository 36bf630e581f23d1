import { accessSync, constants, existsSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { HostError } from '../../core/api/envelope.ts';
import { InputError, type Note } from '../../core/language/faults.ts';
import { en, pt, text } from '../../core/language/text.ts';
import { explainFileError, fileFault, onFile, systemCode } from '../files/file-faults.ts';
import { checkFile } from '../files/file-limits.ts';
import {
  checkDestination,
  isWritable,
  keepCopyOf,
  realPath,
  removeParts,
  replaceFile,
} from '../files/replace-file.ts';
import { applicationId, formatOf, migrate, migrations } from './migrations.ts';
import { lockIfWritable, lockProject, type ProjectLock } from './project-lock.ts';

const lockWaitMs = 1500;

/** A rollback journal, not a write-ahead log: between transactions the project is always one whole file. */
function connect(path: string): Database {
  checkFile(path);
  accessSync(path, constants.R_OK);
  const database = new Sqlite(path, { fileMustExist: true, timeout: lockWaitMs });
  try {
    database.exec(`
      PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON;
      PRAGMA secure_delete = FAST; PRAGMA trusted_schema = OFF;`);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function newerFormat(file: string, format: number): InputError {
  const known = migrations.length;
  const message = text(
    en`The project was saved by a newer Sintonia (project format ${format}; this version reads up to ${known}). Install the newer version. The file was left as it is.`,
    pt`O projeto foi salvo por um Sintonia mais recente (formato de projeto ${format}; esta versão lê até o ${known}). Instale a versão mais recente. O arquivo não foi alterado.`,
  );
  return new InputError({ code: 'newer-format', file, message });
}

function checkFormat(database: Database, path: string): void {
  const isOurs = database.pragma('application_id', { simple: true }) === applicationId;
  if (!isOurs || formatOf(database) < 1) throw fileFault('not-a-project', path);
  if (formatOf(database) > migrations.length) throw newerFormat(path, formatOf(database));
}

function isSound(database: Database): boolean {
  return database.pragma('integrity_check(1)', { simple: true }) === 'ok';
}

function commitsOf(database: Database): unknown {
  return database.prepare('SELECT commits FROM project').pluck().get();
}

function copyInto(database: Database, path: string): void {
  database.prepare('VACUUM INTO ?').run(path);
}

function keepOldFormat(database: Database, path: string): Note {
  const copy = keepCopyOf(path, `format-${formatOf(database)}`);
  const message = text(
    en`The project was brought up to this version's format. A copy in the old format is kept as ${copy}.`,
    pt`O projeto foi atualizado para o formato desta versão. Uma cópia no formato antigo foi guardada como ${copy}.`,
  );
  return { level: 'warning', code: 'migrated', message };
}

/** A journal left by a crash would be played back onto whatever file next takes the name. */
function settleJournal(path: string): void {
  if (!existsSync(`${path}-journal`)) return;
  try {
    connect(path).close();
  } catch {
    // The old file is missing or unreadable, and is about to be replaced.
  }
  rmSync(`${path}-journal`, { force: true });
}

const changedElsewhere = text(
  'Another program has changed the project since it was opened here, so this change was not made. Close it and open it again.',
  'Outro programa alterou o projeto depois que ele foi aberto aqui, e esta alteração não foi feita. Feche-o e abra-o de novo.',
);

/** The SQLite file of a project: its lock, its format and its transactions. */
export class ProjectFile {
  readonly path: string;
  /** What happened to the file as it was opened. */
  readonly notes: Note[] = [];
  #database: Database;
  #lock: ProjectLock | undefined;
  #commits: unknown;
  /** After a failure of the drive, the connection may be to a file that is no longer there. */
  #mustReconnect = false;

  private constructor(path: string, lock: ProjectLock | undefined) {
    this.path = path;
    this.#lock = lock;
    this.#database = connect(path);
    try {
      checkFormat(this.#database, path);
      if (!isSound(this.#database)) throw fileFault('project-damaged', path);
      if (formatOf(this.#database) < migrations.length) this.#upgrade();
      this.#commits = commitsOf(this.#database);
    } catch (error) {
      this.#database.close();
      throw error;
    }
  }

  /** To edit, the file is locked; one that cannot be written opens read-only. To read, it is never changed. */
  static open(path: string, purpose: 'edit' | 'read'): ProjectFile {
    checkFile(path);
    const real = realPath(path);
    const editable = purpose === 'edit' && isWritable(real) && isWritable(dirname(real));
    return ProjectFile.#claim(real, editable ? lockIfWritable(real) : undefined, () => {});
  }

  /** Makes a project that appears at `path` whole or not at all, in place of any file there. */
  static create(path: string, fill: (database: Database) => void): ProjectFile {
    return ProjectFile.#replace(path, (part) => {
      const database = new Sqlite(':memory:');
      try {
        database.pragma('auto_vacuum = FULL');
        migrate(database);
        database.transaction(fill)(database);
        copyInto(database, part);
      } finally {
        database.close();
      }
    });
  }

  static #replace(path: string, fill: (partPath: string) => void): ProjectFile {
    checkDestination(path);
    const real = realPath(path);
    return ProjectFile.#claim(real, lockProject(real), () => {
      settleJournal(real);
      replaceFile(real, fill);
    });
  }

  static #claim(path: string, lock: ProjectLock | undefined, prepare: () => void): ProjectFile {
    try {
      if (lock) removeParts(path);
      prepare();
      return new ProjectFile(path, lock);
    } catch (error) {
      lock?.release();
      // SQLite has no code of its own for a garbled header or a missing table.
      throw systemCode(error) === 'SQLITE_ERROR'
        ? fileFault('project-damaged', path)
        : explainFileError(error, path);
    }
  }

  get readOnly(): boolean {
    return this.#lock === undefined;
  }

  #upgrade(): void {
    if (this.readOnly) {
      const inMemory = new Sqlite(this.#database.serialize());
      this.#database.close();
      this.#database = inMemory;
    } else this.notes.push(keepOldFormat(this.#database, this.path));
    migrate(this.#database);
  }

  #reconnect(): void {
    if (!existsSync(this.path)) return;
    const database = connect(this.path);
    this.#database.close();
    this.#database = database;
    this.#mustReconnect = false;
  }

  read<Result>(work: (database: Database) => Result): Result {
    return onFile(this.path, () => {
      try {
        if (this.#mustReconnect) this.#reconnect();
        return work(this.#database);
      } catch (error) {
        this.#mustReconnect ||= /^SQLITE_(IOERR|CANTOPEN|READONLY|CORRUPT)/.test(systemCode(error));
        throw error;
      }
    });
  }

  /** One transaction, which is on the disk when this returns and has not happened if it throws. */
  write<Result>(work: (database: Database) => Result): Result {
    if (this.readOnly) throw fileFault('read-only', this.path);
    if (!existsSync(this.path)) {
      this.#mustReconnect = true;
      throw fileFault('file-unreachable', this.path);
    }
    const counted = (database: Database): { commits: unknown; result: Result } => {
      if (commitsOf(database) !== this.#commits)
        throw new HostError('system', {
          code: 'changed-elsewhere',
          file: this.path,
          message: changedElsewhere,
        });
      database.exec('UPDATE project SET commits = commits + 1');
      return { commits: commitsOf(database), result: work(database) };
    };
    const { commits, result } = this.read((database) => database.transaction(counted).immediate(database));
    this.#commits = commits;
    return result;
  }

  /** Whether the file can be read through, and holds just what this connection has seen. */
  isCurrent(): boolean {
    try {
      return this.read(
        (database) => existsSync(this.path) && commitsOf(database) === this.#commits && isSound(database),
      );
    } catch {
      return false;
    }
  }

  /** Writes a copy and opens it for editing. This file stays open. */
  copyTo(path: string): ProjectFile {
    return ProjectFile.#replace(path, (part) => copyInto(this.#database, part));
  }

  unlock(): void {
    this.#lock?.release();
    this.#lock = undefined;
  }

  close(): void {
    this.#database.close();
    this.unlock();
  }
}
