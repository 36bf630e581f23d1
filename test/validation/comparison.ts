import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCase } from '../../core/case/parse.ts';
import { runStudy } from '../../core/studies/studies.ts';

/** `computed` values match within this share; optima that need a conic solve, within CONIC. */
export const COMPUTED = 1e-5;
export const CONIC = 1e-4;

/**
 * One figure of ours beside its expected value. A number passes within `relative` of it, or within `absolute`,
 * or on the right side of it with `atMost` or `atLeast`; anything else must be equal.
 *
 * A checker, `checkers/<study kind>.ts`, exports `compare({ name, source, settings, result, computed, published,
 * expected })` and returns a list of these. `computed` and `published` are the study's own entries.
 */
export function figure(against, quantity, ours, expected, tolerance = {}) {
  const { relative = 0, absolute = 0, atMost, atLeast } = tolerance;
  const slack = Math.max(absolute, relative * Math.abs(expected));
  const passes =
    typeof expected === 'number'
      ? (atMost || ours >= expected - slack) && (atLeast || ours <= expected + slack)
      : JSON.stringify(ours) === JSON.stringify(expected);
  return { against, quantity, ours, expected, passes, bound: atMost ? '≤' : atLeast ? '≥' : undefined };
}

const expectedFolder = join(import.meta.dirname, 'expected');
const casesFolder = join(import.meta.dirname, '..', '..', 'projects', 'examples', 'cases');
const readJson = (folder, name) => JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));

/** The examples that have expected results. */
export const caseNames = readdirSync(expectedFolder).map((file) => file.replace('.json', ''));

export function validationCase(name) {
  return { name, source: parseCase(readJson(casesFolder, name)), expected: readJson(expectedFolder, name) };
}

/** Runs one study of a case and compares it. */
export async function compareStudy({ name, source, expected }, settings) {
  const { compare } = await import(`./checkers/${settings.kind}.ts`);
  const result = await runStudy(source, settings);
  const [computed, published] = [expected.computed?.[settings.id], expected.published?.[settings.id]];
  return compare({ name, source, settings, result, computed, published, expected });
}
