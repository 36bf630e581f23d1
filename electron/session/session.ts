import { dirname } from 'node:path';
import type { Events } from '../../core/api/api.ts';
import type { HostMessage } from '../../core/api/envelope.ts';
import type { Patch } from '../../core/api/patch.ts';
import type { ProjectSummary } from '../../core/api/project.ts';
import { InputError } from '../../core/language/faults.ts';
import { text, type Language, type Words } from '../../core/language/text.ts';
import type { Project } from '../../projects/store/project.ts';
import type { WorkerPool } from '../workers/pool.ts';
import { Dispatcher } from './dispatcher.ts';
import { FileAccess } from './file-access.ts';
import type { Change } from './history.ts';
import type { OpenProject } from './open-project.ts';
import type { SessionWindow } from './window.ts';
import type { Workbench } from './workbench.ts';

const noProject = {
  code: 'no-project',
  message: text(
    'No project is open. Open or create one first.',
    'Não há projeto aberto. Abra ou crie um primeiro.',
  ),
};

/** One window's side of the API: its project, the files chosen in it and its calls under way. */
export class Session {
  readonly workbench: Workbench;
  readonly window: SessionWindow;
  readonly files: FileAccess;
  readonly dispatcher = new Dispatcher(this);
  current: OpenProject | undefined;

  constructor(workbench: Workbench, window: SessionWindow) {
    this.workbench = workbench;
    this.window = window;
    this.files = new FileAccess(window);
    workbench.sessions.add(this);
  }

  get open(): OpenProject {
    if (!this.current) throw new InputError(noProject);
    return this.current;
  }

  get project(): Project {
    return this.open.project;
  }

  get pool(): WorkerPool {
    return this.workbench.pool;
  }

  get language(): Language {
    return this.workbench.userData.preferences.language;
  }

  get isUnsaved(): boolean {
    return this.workbench.userData.isUnsaved(this.project.file.path);
  }

  emit<Name extends keyof Events>(event: Name, data: Events[Name]): void {
    this.window.send(JSON.stringify({ event, data } satisfies HostMessage));
  }

  /** Asks the page to open files, as soon as it is listening. */
  offer(paths: string[]): void {
    const files = paths.map((path) => this.files.grant(path));
    this.dispatcher.whenListening(() => this.emit('file/offered', { files }));
  }

  summary(): ProjectSummary | null {
    return this.current?.summary(this.isUnsaved) ?? null;
  }

  announce(): void {
    this.emit('project/changed', this.summary());
    this.window.projectChanged?.();
  }

  /** Makes a change to the project as one step of undo. */
  perform(label: Words, change: Change, variantId?: string): void {
    this.record(label, change(), variantId);
  }

  /** Records a change that was just made, by the change that takes it back. */
  record(label: Words, undo: Change, variantId?: string): void {
    this.open.history.record(label, undo, variantId);
    this.open.disposable = false;
    this.announce();
  }

  /** The change that patches a variant's case. */
  patching(variantId: string, patches: Patch[]): Change {
    return () => {
      const inverse = this.project.edit(variantId, patches);
      this.emit('variant/edited', { variantId, patches, revision: this.open.advance(variantId) });
      return this.patching(variantId, inverse);
    };
  }

  /** Puts the project at the head of the recent list. */
  remember(): void {
    this.workbench.userData.remember(this.project.file.path, this.project.properties.details.name);
  }

  /** Shows a project, in this window or in a new one, and says which. */
  take(open: OpenProject): 'this' | 'other' {
    if (this.current && !this.current.disposable && this.window.openBeside) {
      this.window.openBeside(open);
      return 'other';
    }
    this.closeProject();
    this.current = open;
    if (!this.isUnsaved) this.files.folder = dirname(open.project.file.path);
    this.remember();
    this.announce();
    return 'this';
  }

  closeProject(): void {
    if (!this.current) return;
    const { path } = this.project.file;
    const discard = this.current.disposable && this.isUnsaved;
    this.current.close();
    this.current = undefined;
    if (discard) this.workbench.discard(path);
  }

  end(): void {
    this.dispatcher.reset();
    this.workbench.sessions.delete(this);
    this.closeProject();
  }
}
