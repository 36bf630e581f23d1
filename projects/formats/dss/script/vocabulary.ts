/** Names that may be typed in any case and cut short. A short form means the first name that starts with it. */
export class Vocabulary {
  readonly names: readonly string[];
  private readonly positions = new Map<string, number>();

  /** `names` are in lower case, apart by blanks, in the order that OpenDSS lists them. */
  constructor(names: string) {
    this.names = names.match(/\S+/g) ?? [];
    this.names.forEach((name, position) => this.positions.set(name, position));
    this.names.forEach((name, position) => {
      for (let length = 1; length < name.length; length++) {
        const start = name.slice(0, length);
        if (!this.positions.has(start)) this.positions.set(start, position);
      }
    });
  }

  /** -1 when the word is not known. */
  positionOf(word: string): number {
    return this.positions.get(word.toLowerCase()) ?? -1;
  }

  find(word: string): string | undefined {
    return this.names[this.positionOf(word)];
  }
}
