export type Separator = '\t' | ';' | '|' | ',';

/** In order of preference: a comma is often part of a number, and the others hardly ever are. */
const separators: Separator[] = ['\t', ';', '|', ','];

/** The separator that a first line such as `sep=;` declares, as Excel reads and writes it. */
export function declaredSeparator(line: string): Separator | undefined {
  const declared = /^"?sep=(.)"?[\s,;]*$/i.exec(line)?.[1];
  return separators.find((separator) => separator === declared);
}

/** How many lines share the commonest number of separators, not counting lines with none. */
function agreeingLines(lines: string[], separator: Separator): number {
  const linesByCount = new Map<number, number>();
  for (const line of lines) {
    const count = line.split(separator).length - 1;
    if (count > 0) linesByCount.set(count, (linesByCount.get(count) ?? 0) + 1);
  }
  return Math.max(0, ...linesByCount.values());
}

/** Finds the separator from the first lines of a table. Titles, preambles and decimal commas do not mislead it. */
export function detectSeparator(lines: readonly string[]): Separator {
  const declared = declaredSeparator(lines[0] ?? '');
  if (declared) return declared;
  const unquoted = lines.map((line) => line.replace(/"[^"]*"/g, '""').replace(/,[ \t]+/g, ', '));
  const scores = separators.map((separator) => agreeingLines(unquoted, separator));
  const best = Math.max(...scores);
  return separators.find((_, index) => best > 0 && scores[index] > best / 2) ?? ',';
}
