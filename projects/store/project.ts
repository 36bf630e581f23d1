import { randomUUID } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { HostError } from '../../core/api/envelope.ts';
import { applyPatches, type Draft, type Patch } from '../../core/api/patch.ts';
import { InputError, type Note } from '../../core/language/faults.ts';
import { text } from '../../core/language/text.ts';
import { fileFault } from '../files/file-faults.ts';
import { checkNesting } from '../files/file-limits.ts';
import { realPath } from '../files/replace-file.ts';
import { hasDeletedMeasurements, purgeDeletedMeasurements } from './measurement-table.ts';
import { ProjectFile } from './project-file.ts';
import { blankDetails, readProperty, writeProperties, type Properties } from './property-table.ts';
import { copyResults, readRecords, readResult, writeResult } from './result-table.ts';
import type { PackedResult, ResultRecord } from './result-table.ts';
import { firstVariantName, freeName, nameOfCase } from './variant-names.ts';
import {
  hasDeletedVariants,
  logEdit,
  purgeDeletedVariants,
  readVariant,
  readHeadings,
  writeVariant,
  writeHeading,
} from './variant-table.ts';
import type { Variant, VariantHeading } from './variant-table.ts';

export interface NewVariant {
  name: string;
  draft: Draft;
  annotation?: string;
}

/** After this many, a variant's patches are folded into its draft. */
const mostLoggedEdits = 200;

function newVariant({ name, draft, annotation = '' }: NewVariant): Variant {
  checkNesting(draft);
  return { id: randomUUID(), name, annotation, deleted: false, draft, loggedEdits: 0 };
}

function writeAll(database: Database, properties: Properties, variants: Variant[]): void {
  writeProperties(database, properties);
  for (const variant of variants) writeVariant(database, variant);
}

const noSuchVariant = {
  code: 'unknown-variant',
  message: text('That variant is no longer in the project.', 'Essa variante não está mais no projeto.'),
};

const savedFromMemory: Note = {
  level: 'warning',
  code: 'saved-from-memory',
  message: text(
    'The old file could not be read, so the copy was made from what this window holds. It has every variant and edit, but no results or measurements.',
    'O arquivo antigo não pôde ser lido, e a cópia foi feita a partir do que está nesta janela. Ela tem todas as variantes e edições, mas não os resultados nem as medições.',
  ),
};

/** An open project. Each change is written first and only then taken into memory, so the two never differ. */
export class Project {
  #file: ProjectFile;
  #properties: Properties;
  readonly #variants = new Map<string, Variant>();
  readonly #records = new Map<string, ResultRecord[]>();
  /** Results that the file would not take. They last until it is closed. */
  readonly #unsaved = new Map<string, PackedResult>();

  private constructor(file: ProjectFile) {
    this.#file = file;
    try {
      this.#properties = file.read((database) => database.transaction(() => this.#load(database))());
    } catch (error) {
      file.close();
      const isDamage = !(error instanceof HostError);
      throw isDamage ? fileFault('project-damaged', file.path) : error;
    }
  }

  #load(database: Database): Properties {
    for (const heading of readHeadings(database).filter(({ deleted }) => !deleted)) {
      this.#variants.set(heading.id, readVariant(database, heading));
      this.#records.set(heading.id, readRecords(database, heading.id));
    }
    if (this.#variants.size === 0) throw fileFault('project-damaged');
    return { details: readProperty(database, 'details'), logo: readProperty(database, 'logo') };
  }

  static open(path: string, purpose: 'edit' | 'read'): Project {
    return new Project(ProjectFile.open(path, purpose));
  }

  static create(path: string, properties: Properties, variants: NewVariant[]): Project {
    const all = variants.map(newVariant);
    return new Project(ProjectFile.create(path, (database) => writeAll(database, properties, all)));
  }

  /** A project whose one variant is this case. */
  static fromCase(path: string, draft: Draft, name = nameOfCase(draft)): Project {
    return Project.create(path, { details: blankDetails(name), logo: null }, [
      { name: firstVariantName, draft },
    ]);
  }

  /** For tables that belong to other subjects. It is another object after `saveAs`. */
  get file(): ProjectFile {
    return this.#file;
  }

  get properties(): Properties {
    return this.#properties;
  }

  get variants(): Variant[] {
    return [...this.#variants.values()].filter((variant) => !variant.deleted);
  }

  variant(id: string, { evenDeleted = false } = {}): Variant {
    const variant = this.#variants.get(id);
    if (!variant || (variant.deleted && !evenDeleted)) throw new InputError(noSuchVariant);
    return variant;
  }

  setProperties(changed: Partial<Properties>): void {
    checkNesting(changed);
    this.#file.write((database) => writeProperties(database, changed));
    this.#properties = { ...this.#properties, ...changed };
  }

  /** `wanted`, or with a number added if another variant has that name. */
  freeName(wanted: string, exceptId?: string): string {
    return freeName(
      wanted,
      this.variants.filter(({ id }) => id !== exceptId).map(({ name }) => name),
    );
  }

  addVariant(content: NewVariant, withResultsOf?: string): Variant {
    const variant = newVariant({ ...content, name: this.freeName(content.name) });
    const records = this.#file.write((database) => {
      writeVariant(database, variant);
      if (withResultsOf !== undefined) copyResults(database, withResultsOf, variant.id);
      return readRecords(database, variant.id);
    });
    this.#variants.set(variant.id, variant);
    this.#records.set(variant.id, records);
    return variant;
  }

  setHeading(id: string, changed: Partial<Pick<VariantHeading, 'name' | 'annotation' | 'deleted'>>): void {
    const variant = { ...this.variant(id, { evenDeleted: true }), ...changed };
    this.#file.write((database) => writeHeading(database, variant));
    this.#variants.set(id, variant);
  }

  /** Gives the patches that take the edit back. */
  edit(id: string, patches: Patch[]): Patch[] {
    for (const patch of patches) if (patch.op !== 'remove') checkNesting(patch.value, patch.path.length);
    const before = this.variant(id);
    const { draft, inverse } = applyPatches(before.draft, patches);
    const whole = before.loggedEdits >= mostLoggedEdits;
    const loggedEdits = whole ? 0 : before.loggedEdits + 1;
    const variant = { ...before, draft, loggedEdits };
    this.#file.write((database) =>
      whole ? writeVariant(database, variant) : logEdit(database, variant, patches),
    );
    this.#variants.set(id, variant);
    return inverse;
  }

  records(variantId: string): ResultRecord[] {
    return this.#records.get(variantId) ?? [];
  }

  result(variantId: string, studyId: string): PackedResult | undefined {
    const unsaved = this.#unsaved.get(`${variantId}/${studyId}`);
    return unsaved ?? this.#file.read((database) => readResult(database, variantId, studyId));
  }

  /** A result can be worked out again, so a file that cannot be written does not stop a study. */
  keepResult(variantId: string, stored: PackedResult): void {
    const key = `${variantId}/${stored.record.studyId}`;
    try {
      this.#file.write((database) => writeResult(database, variantId, stored));
      this.#unsaved.delete(key);
    } catch {
      this.#unsaved.set(key, stored);
    }
    const others = this.records(variantId).filter(({ studyId }) => studyId !== stored.record.studyId);
    this.#records.set(variantId, [...others, stored.record]);
  }

  /** Carries on in a copy at `path`. It works even when the old file is gone or damaged, and then says so. */
  saveAs(path: string): Note[] {
    const old = this.#file;
    const readable = old.isCurrent();
    const variants = [...this.#variants.values()].map((variant) => ({ ...variant, loggedEdits: 0 }));
    // A file that was deleted or damaged while open can be written anew under its own name.
    if (realPath(path) === old.path) old.unlock();
    this.#file = readable
      ? old.copyTo(path)
      : ProjectFile.create(path, (database) => writeAll(database, this.#properties, variants));
    this.#closeFile(old);
    if (!readable) {
      for (const variant of variants) this.#variants.set(variant.id, variant);
      this.#records.clear();
    }
    for (const [key, stored] of [...this.#unsaved]) this.keepResult(key.slice(0, key.indexOf('/')), stored);
    return readable ? [] : [savedFromMemory];
  }

  /** Folds the edits in and drops what was deleted, so that a mailed file holds only what the user sees. */
  #closeFile(file: ProjectFile): void {
    try {
      const edited = this.variants.filter((variant) => variant.loggedEdits > 0);
      const anyDeleted = file.read(
        (database) => hasDeletedVariants(database) || hasDeletedMeasurements(database),
      );
      if (edited.length === 0 && !anyDeleted) return;
      file.write((database) => {
        for (const variant of edited) writeVariant(database, variant);
        purgeDeletedVariants(database);
        purgeDeletedMeasurements(database);
      });
    } catch {
      // Tidying is optional: every edit is already in the file.
    } finally {
      file.close();
    }
  }

  close(): void {
    this.#closeFile(this.#file);
  }
}
