import { text } from '../../core/language/text.ts';
import type { Format } from './format.ts';

/** Of several files chosen together, the one whose format comes first here is read. */
export const formats: Format[] = [
  {
    id: 'json',
    label: text('Sintonia case', 'Caso do Sintonia'),
    extensions: ['json'],
    reader: async () => (await import('./json/json-case.ts')).readJsonCase,
    writer: async () => (await import('./json/json-case.ts')).writeJsonCase,
  },
];
