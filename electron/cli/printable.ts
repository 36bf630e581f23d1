import { isText, type Language } from '../../core/language/text.ts';

/** Users' text stays text: a name cannot carry an escape sequence to the terminal. */
export function printable(line: string): string {
  return line.replace(/[\t\r\n]+/g, ' ').replace(/\p{Cc}/gu, '\ufffd');
}

/** What `--json` prints: one line, in which each `Text` is a plain string. */
export function jsonLine(value: object, language: Language): string {
  const plain = (_key: string, child: unknown): unknown =>
    typeof child === 'object' && child !== null && 'en' in child && isText(child) ? child[language] : child;
  return `${JSON.stringify(value, plain)}\n`;
}
