import type { Note } from './faults.ts';
import { listOf, type Text } from './text.ts';

/** `several` tells whether the sentence needs the plural. */
type Wording = (subjects: Text, several: boolean) => Text;

/** Gathers notes, so that one assumption made for a thousand elements is said once. */
export class Notebook {
  private readonly entries = new Map<string, { level: Note['level']; wording: Wording; ids: Set<string> }>();

  /** `wording` gets the names of all subjects noted under the same code. */
  assume(code: string, wording: Wording, subject?: string): void {
    this.add('assumption', code, wording, subject);
  }

  warn(code: string, wording: Wording, subject?: string): void {
    this.add('warning', code, wording, subject);
  }

  /** Warnings first. */
  notes(): Note[] {
    return [...this.entries]
      .map(([code, { level, wording, ids }]) => ({
        level,
        code,
        message: wording(listOf([...ids]), ids.size > 1),
      }))
      .sort((a, b) => Number(b.level === 'warning') - Number(a.level === 'warning'));
  }

  private add(level: Note['level'], code: string, wording: Wording, subject?: string): void {
    let entry = this.entries.get(code);
    if (!entry) this.entries.set(code, (entry = { level, wording, ids: new Set() }));
    if (subject !== undefined) entry.ids.add(subject);
  }
}
