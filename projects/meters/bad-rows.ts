import type { Note } from '../../core/language/faults.ts';
import { en, pt, text, type Text } from '../../core/language/text.ts';
import { refusal } from './refusals.ts';

/** Refuses a file at its first unreadable row, unless the user has asked for such rows to be left out. */
export class BadRows {
  private readonly file: string;
  private readonly skip: boolean;
  private first?: { line?: number; cause: Text };
  private count = 0;

  constructor(file: string, skip = false) {
    this.file = file;
    this.skip = skip;
  }

  meet(line: number | undefined, cause: Text): void {
    if (!this.skip) {
      const message = text(
        en`${cause} To read the rest, skip unreadable rows (--skip-bad-rows).`,
        pt`${cause} Para ler o restante, pule as linhas ilegíveis (--skip-bad-rows).`,
      );
      throw refusal(this.file, 'bad-row', message, line);
    }
    this.first ??= { line, cause };
    this.count++;
  }

  notes(): Note[] {
    if (!this.first) return [];
    const message = text(
      en`${this.first.cause} Unreadable rows left out: ${this.count}.`,
      pt`${this.first.cause} Linhas ilegíveis deixadas de fora: ${this.count}.`,
    );
    return [{ level: 'warning', code: 'rows-skipped', line: this.first.line, message }];
  }
}

export function wrongWidth(found: number, expected: number): Text {
  return text(
    en`The row has ${found} fields where ${expected} are expected: the file is cut short or damaged.`,
    pt`A linha tem ${found} campos onde se esperam ${expected}: o arquivo está truncado ou danificado.`,
  );
}
