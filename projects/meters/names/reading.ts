import type { Sense } from './vocabulary.ts';
import { wordsOf, type Word } from './words.ts';

type Test = (word: Word, before: Word | undefined, after: Word | undefined) => boolean;

export const isQuantity = (word: Word | undefined): boolean =>
  word?.sense === 'voltage' || word?.sense === 'current';

/** The words of one name, each taken out as its meaning is settled. */
export class NameReading {
  private readonly words: Word[];
  private readonly taken = new Set<Word>();

  constructor(name: string) {
    this.words = wordsOf(name);
  }

  find(test: Test): Word[] {
    return this.words.filter((word, at) => test(word, this.words[at - 1], this.words[at + 1]));
  }

  some(test: Test): boolean {
    return this.find(test).length > 0;
  }

  has(sense: Sense): boolean {
    return this.words.some((word) => word.sense === sense);
  }

  /** The words that nothing has explained yet. */
  left(): Word[] {
    return this.words.filter((word) => !word.sense && !this.taken.has(word));
  }

  take(test: Test): Word[] {
    const found = this.find(test).filter((word) => !this.taken.has(word));
    for (const word of found) this.taken.add(word);
    return found;
  }

  takeNumbers(test: Test): number[] {
    const found = this.take((word, before, after) => word.number !== undefined && test(word, before, after));
    return found.flatMap((word) => word.number ?? []);
  }
}
