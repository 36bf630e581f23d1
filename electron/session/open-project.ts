import { createHash, randomUUID } from 'node:crypto';
import type { ProjectSummary } from '../../core/api/project.ts';
import type { Project } from '../../projects/store/project.ts';
import { summariseResults } from '../../projects/store/freshness.ts';
import { plainStudyId } from '../../projects/store/input-hash.ts';
import { version } from '../installation.ts';
import { History } from './history.ts';

/** A project, with what lasts only while a window has it open. */
export class OpenProject {
  readonly id = randomUUID();
  readonly project: Project;
  readonly history = new History();
  /** How to cancel each study that is running, by variant and study. */
  readonly running = new Map<string, AbortController>();
  readonly #revisions = new Map<string, number>();
  #logo: { content: string; hash: string } | undefined;
  /** Holds nothing of the user's yet, as a blank project or an example does, and so need not be kept. */
  disposable: boolean;

  constructor(project: Project, { disposable = false } = {}) {
    this.project = project;
    this.disposable = disposable;
  }

  revisionOf(variantId: string): number {
    return this.#revisions.get(variantId) ?? 0;
  }

  advance(variantId: string): number {
    this.#revisions.set(variantId, this.revisionOf(variantId) + 1);
    return this.revisionOf(variantId);
  }

  #logoHash(): string | null {
    const content = this.project.properties.logo;
    if (content === null) return null;
    if (this.#logo?.content !== content)
      this.#logo = { content, hash: createHash('sha256').update(content).digest('hex') };
    return this.#logo.hash;
  }

  summary(isUnsaved: boolean): ProjectSummary {
    const { project, history } = this;
    return {
      id: this.id,
      path: isUnsaved ? null : project.file.path,
      readOnly: project.file.readOnly,
      details: project.properties.details,
      logoHash: this.#logoHash(),
      variants: project.variants.map(({ id, name, annotation, draft }) => ({
        id,
        name,
        annotation,
        revision: this.revisionOf(id),
        harmonicStudyId: plainStudyId(draft),
        results: summariseResults(project.records(id), draft, version),
      })),
      undo: history.labelOf('undo'),
      redo: history.labelOf('redo'),
    };
  }

  close(): void {
    for (const controller of this.running.values()) controller.abort();
    this.project.close();
  }
}
