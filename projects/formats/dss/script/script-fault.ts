import type { Text } from '../../../../core/language/text.ts';

/** A fault in the command being read. The interpreter adds the file and the line. */
export class ScriptFault extends Error {
  readonly code: string;
  readonly words: Text;
  /** Nothing more can be read after it, as when a limit is passed. */
  readonly fatal: boolean;

  constructor(code: string, words: Text, { fatal = false } = {}) {
    super(words.en);
    this.code = code;
    this.words = words;
    this.fatal = fatal;
  }
}

/** The user's text, cut short enough for a message. */
export function quoted(source: string): string {
  return `"${source.length > 60 ? `${source.slice(0, 57)}...` : source}"`;
}
