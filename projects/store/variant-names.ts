import type { Draft } from '../../core/api/patch.ts';

/** The same word in both languages. */
export const firstVariantName = 'Base';

export function nameOfCase({ name }: Draft): string {
  return (typeof name === 'string' && name.trim().slice(0, 200)) || 'Sintonia';
}

/** `wanted`, with a number added if it is taken. */
export function freeName(wanted: string, taken: string[]): string {
  const stem = wanted.replace(/ \(\d+\)$/, '');
  let name = wanted;
  for (let count = 2; taken.includes(name); count++) name = `${stem} (${count})`;
  return name;
}
