import { rmSync } from 'node:fs';
import type { Preferences } from '../../core/api/app.ts';
import { onFile } from '../../projects/files/file-faults.ts';
import { lockProject } from '../../projects/store/project-lock.ts';
import type { UserData } from '../../projects/store/user-data.ts';
import { WorkerPool } from '../workers/pool.ts';
import type { Session } from './session.ts';

/** What all the windows of one launch share. */
export class Workbench {
  readonly userData: UserData;
  readonly pool: WorkerPool;
  readonly sessions = new Set<Session>();
  onPreferences?(preferences: Preferences): void;

  constructor(userData: UserData, pool = new WorkerPool()) {
    this.userData = userData;
    this.pool = pool;
  }

  /** Loads the solver in a thread while the window is still opening, by running an empty case. */
  warmUp(): void {
    this.pool.run('study/run', { draft: {} }).catch(() => {});
  }

  setPreferences(changed: Partial<Preferences>): Preferences {
    this.userData.setPreferences(changed);
    const { preferences } = this.userData;
    for (const session of this.sessions) session.emit('preferences/changed', preferences);
    this.onPreferences?.(preferences);
    return preferences;
  }

  holderOf(path: string): Session | undefined {
    return [...this.sessions].find((session) => session.current?.project.file.path === path);
  }

  /** Takes a project off the recent list. An unsaved one is deleted, unless a window has it open. */
  forget(path: string): void {
    if (this.userData.isUnsaved(path)) {
      const lock = lockProject(path);
      try {
        onFile(path, () => rmSync(path, { force: true }));
      } finally {
        lock.release();
      }
    }
    this.userData.forget(path);
  }

  /** Deletes an unsaved project that is no longer needed. One that cannot be deleted just stays on the list. */
  discard(path: string): void {
    try {
      this.forget(path);
    } catch {
      // Nothing is lost by keeping it.
    }
  }

  async close(): Promise<void> {
    for (const session of [...this.sessions]) session.end();
    await this.pool.close();
  }
}
