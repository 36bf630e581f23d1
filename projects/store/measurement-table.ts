import type { Database } from 'better-sqlite3';
import { InputError } from '../../core/language/faults.ts';
import { text } from '../../core/language/text.ts';
import type { Assessment, Measurement, MeasurementHeading } from '../../core/measurements/assessment.ts';
import type { Recording } from '../../core/measurements/recording.ts';
import { pack, unpack, type Packed } from './packed.ts';
import type { ProjectFile } from './project-file.ts';
import { outlineOf, storedRecording, writeArrays } from './recording-table.ts';

const noSuchMeasurement = {
  code: 'unknown-measurement',
  message: text('That measurement is no longer in the project.', 'Essa medição não está mais no projeto.'),
};

export function hasDeletedMeasurements(database: Database): boolean {
  return database.prepare('SELECT 1 FROM measurements WHERE deleted').get() !== undefined;
}

export function purgeDeletedMeasurements(database: Database): void {
  database.exec('DELETE FROM measurements WHERE deleted');
}

/** The measurements in a project's file. */
export class MeasurementTable {
  readonly #file: ProjectFile;

  constructor(file: ProjectFile) {
    this.#file = file;
  }

  #column(column: 'heading' | 'assessment' | 'outline', id: string): Packed {
    const packed = this.#file.read((database) =>
      database
        .prepare<[string], Packed>(`SELECT ${column} FROM measurements WHERE id = ? AND NOT deleted`)
        .pluck()
        .get(id),
    );
    if (!packed) throw new InputError(noSuchMeasurement);
    return packed;
  }

  headings(): MeasurementHeading[] {
    const all = this.#file.read((database) =>
      database
        .prepare<[], Packed>('SELECT heading FROM measurements WHERE NOT deleted ORDER BY position')
        .pluck()
        .all(),
    );
    return all.map((heading) => unpack<MeasurementHeading>(heading));
  }

  get(id: string): Measurement {
    return {
      ...unpack<MeasurementHeading>(this.#column('heading', id)),
      assessment: unpack<Assessment>(this.#column('assessment', id)),
    };
  }

  all(): Measurement[] {
    return this.headings().map(({ id }) => this.get(id));
  }

  /** With every reading read, as a worker needs it. */
  wholeRecording(id: string): Recording {
    return structuredClone(this.recording(id));
  }

  recording(id: string): Recording {
    return storedRecording(this.#column('outline', id), id, (work) => this.#file.read(work));
  }

  add({ assessment, ...heading }: Measurement, recording: Recording): void {
    const { outline, arrays } = outlineOf(recording);
    this.#file.write((database) => {
      database
        .prepare('INSERT INTO measurements (id, heading, assessment, outline) VALUES (?, ?, ?, ?)')
        .run(heading.id, pack(heading), pack(assessment), outline);
      writeArrays(database, heading.id, arrays);
    });
  }

  replace({ assessment, ...heading }: Measurement): void {
    this.#file.write((database) =>
      database
        .prepare('UPDATE measurements SET heading = ?, assessment = ? WHERE id = ?')
        .run(pack(heading), pack(assessment), heading.id),
    );
  }

  setDeleted(id: string, deleted: boolean): void {
    this.#file.write((database) =>
      database.prepare('UPDATE measurements SET deleted = ? WHERE id = ?').run(Number(deleted), id),
    );
  }
}
