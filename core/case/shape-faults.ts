import { z } from 'zod';
import type { Fault } from '../language/faults.ts';
import { both, en, listOf, pt, text, type Text } from '../language/text.ts';
import { didYouMean } from './nearest.ts';
import { schemaAt, valueAt, type Path } from './schema-walk.ts';

const typeNames: Record<string, Text> = {
  number: text('a number', 'um número'),
  int: text('a whole number', 'um número inteiro'),
  string: text('text', 'um texto'),
  boolean: text('true or false', 'true ou false'),
  array: text('a list', 'uma lista'),
  tuple: text('a list', 'uma lista'),
  object: text('a group of fields', 'um grupo de campos'),
};

function describe(value: unknown): Text {
  if (typeof value === 'string')
    return text(`the text "${value.slice(0, 60)}"`, `o texto "${value.slice(0, 60)}"`);
  if (Array.isArray(value)) return typeNames.array;
  return typeof value === 'object' && value !== null ? typeNames.object : both`${String(value)}`;
}

const MISSING = { code: 'missing', message: text('it is missing.', 'está faltando.') };

function wrongType(expected: string, value: unknown): Fault {
  if (value === undefined) return MISSING;
  let cure = text('', '');
  if (expected === 'number' && typeof value === 'string' && /^\s*[-+]?[\d.,]*\d/.test(value)) {
    cure = text(
      ' Write it with a decimal point, and without quotes or unit.',
      ' Escreva com ponto decimal, sem aspas nem unidade.',
    );
  } else if (expected === 'string' && typeof value === 'number') {
    cure = text(` Put it in quotes: "${value}".`, ` Coloque entre aspas: "${value}".`);
  }
  const type = typeNames[expected] ?? expected;
  return {
    code: 'wrong-type',
    message: text(
      en`expected ${type}, but found ${describe(value)}.${cure}`,
      pt`esperava-se ${type}, mas veio ${describe(value)}.${cure}`,
    ),
  };
}

function outOfRange(issue: z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig, value: unknown): Fault {
  if (value === '') return MISSING;
  const small = issue.code === 'too_small';
  const bound = Number(small ? issue.minimum : issue.maximum);
  const relation = small
    ? issue.inclusive
      ? text('at least', 'no mínimo')
      : text('above', 'maior que')
    : issue.inclusive
      ? text('at most', 'no máximo')
      : text('below', 'menor que');
  const message = Array.isArray(value)
    ? text(
        en`it has ${value.length} entries, and must have ${relation} ${bound}.`,
        pt`tem ${value.length} itens, e deve ter ${relation} ${bound}.`,
      )
    : text(
        en`it is ${describe(value)}, and must be ${relation} ${bound}.`,
        pt`vale ${describe(value)}, e deve ser ${relation} ${bound}.`,
      );
  return { code: 'out-of-range', message };
}

function notAChoice(choices: readonly unknown[], value: unknown): Fault {
  if (value === undefined) return MISSING;
  const words = choices.map(String);
  const all = listOf(
    words.map((word) => `"${word}"`),
    20,
  );
  const guess = didYouMean(String(value), words);
  return {
    code: 'unknown-choice',
    message: text(
      en`${describe(value)} is not one of ${all}.${guess}`,
      pt`${describe(value)} não é uma das opções ${all}.${guess}`,
    ),
  };
}

function issueFaults(issue: z.core.$ZodIssue, schema: z.core.$ZodType, root: unknown): Fault[] {
  const path = issue.path as Path;
  const value = valueAt(root, path);
  const at = (fault: Fault): Fault[] => [{ ...fault, path }];
  switch (issue.code) {
    case 'invalid_type':
      return at(wrongType(issue.expected, value));
    case 'too_small':
    case 'too_big':
      return at(outOfRange(issue, value));
    case 'invalid_value':
      return at(notAChoice(issue.values, value));
    case 'unrecognized_keys': {
      const owner = schemaAt(schema, root, path);
      const known = owner instanceof z.ZodObject ? Object.keys(owner.shape) : [];
      return issue.keys.map((key) => {
        const guess = didYouMean(key, known);
        const message = text(en`unknown key "${key}".${guess}`, pt`chave desconhecida "${key}".${guess}`);
        return { code: 'unknown-key', path: [...path, key], message };
      });
    }
    case 'invalid_union':
      if ('options' in issue && Array.isArray(issue.options)) return at(notAChoice(issue.options, value));
      return at({
        code: 'invalid',
        message: text(en`${describe(value)} is not valid here.`, pt`${describe(value)} não é válido aqui.`),
      });
    default: {
      const own: unknown = issue.code === 'custom' ? issue.params?.message : undefined;
      return at({ code: 'invalid', message: (own as Text | undefined) ?? both`${issue.message}` });
    }
  }
}

/**
 * Words zod's issues for the user. A refinement gives its own words as `params: { message: Text }`.
 */
export function shapeFaults(
  issues: readonly z.core.$ZodIssue[],
  schema: z.core.$ZodType,
  root: unknown,
): Fault[] {
  return issues.flatMap((issue) => issueFaults(issue, schema, root));
}
