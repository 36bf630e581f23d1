import { isRecord } from '../../../core/case/schema-walk.ts';
import { parseCase } from '../../../core/case/parse.ts';
import { readText } from '../../text/encoding.ts';
import type { CaseReader, CaseWriter } from '../format.ts';
import { parseJson, withLines } from './json-syntax.ts';

export const readJsonCase: CaseReader = (path) => {
  const { text, notes } = readText(path);
  const value = parseJson(text, path);
  return {
    draft: isRecord(value) ? value : parseCase(value),
    notes,
    locate: (faults) => withLines(faults, text),
  };
};

/** One element a line, so that two exports compare well. */
function layOut(value: unknown): string {
  if (!Array.isArray(value) || value.length === 0) return JSON.stringify(value);
  return `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`;
}

export const writeJsonCase: CaseWriter = (draft) => {
  const entries = Object.entries(draft).filter(([, value]) => value !== undefined);
  const lines = entries.map(([key, value]) => `  ${JSON.stringify(key)}: ${layOut(value)}`);
  return { content: `{\n${lines.join(',\n')}\n}\n`, notes: [] };
};
