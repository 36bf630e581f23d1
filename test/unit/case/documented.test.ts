import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseCase } from '../../../core/case/parse.ts';
import { scenarioSchema } from '../../../core/case/scenario.ts';
import { caseSchema } from '../../../core/case/schema.ts';
import { elementKinds } from '../../../core/elements/elements.ts';

const page = readFileSync(new URL('../../../docs/case-format.md', import.meta.url), 'utf8');

test('the manual names every list and field of the case format', () => {
  const schemas = [caseSchema, scenarioSchema, ...Object.values(elementKinds).map(({ schema }) => schema)];
  const keys = schemas.flatMap(({ shape }) => Object.keys(shape));
  expect(keys.filter((key) => key !== 'id' && !new RegExp(`\`${key}[\`.[]`).test(page))).toEqual([]);
});

test("the manual's example is a valid case", () => {
  expect(parseCase(JSON.parse(page.match(/```json(.*?)```/s)[1])).loads).toHaveLength(1);
});
