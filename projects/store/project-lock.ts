import { rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { failureOf, HostError } from '../../core/api/envelope.ts';
import { text } from '../../core/language/text.ts';
import { explainFileError, systemCode } from '../files/file-faults.ts';

export interface ProjectLock {
  release(): void;
}

export function alreadyOpen(file: string): HostError {
  const message = text(
    'The project is already open in another window or on another computer. Use it there, or close it there first.',
    'O projeto já está aberto em outra janela ou em outro computador. Use-o lá, ou feche-o lá primeiro.',
  );
  return new HostError('system', { code: 'already-open', file, message });
}

/**
 * Claims the right to edit a project, by locking an empty file beside it. The system drops the lock when the
 * process ends, however it ends, so a lock is never stale; and the project itself stays free to be read.
 */
export function lockProject(path: string): ProjectLock {
  const lockPath = join(dirname(path), `.${basename(path)}.lock`);
  let holder: Sqlite.Database | undefined;
  try {
    holder = new Sqlite(lockPath, { timeout: 0 });
    holder.pragma('journal_mode = MEMORY');
    holder.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    holder?.close();
    throw systemCode(error).startsWith('SQLITE_BUSY') ? alreadyOpen(path) : explainFileError(error, path);
  }
  return {
    release() {
      holder.close();
      try {
        rmSync(lockPath, { force: true });
      } catch {
        // The drive is gone, or the next holder has the file. An unlocked lock file does no harm.
      }
    },
  };
}

/** Gives no lock where none can be made. Windows tells that a folder is read-only in no other way. */
export function lockIfWritable(path: string): ProjectLock | undefined {
  try {
    return lockProject(path);
  } catch (error) {
    if (failureOf(error).faults[0].code === 'already-open') throw error;
    return undefined;
  }
}
