import { choice } from '../case/field.ts';
import { text, type Text } from '../language/text.ts';
import { en50160 } from './en-50160.ts';
import { iec61000 } from './iec-61000.ts';
import { ieee519of2014, ieee519of2022 } from './ieee-519.ts';
import { prodist, prodistPerOrder } from './prodist.ts';

export const standards = {
  'ieee-519-2022': ieee519of2022,
  'ieee-519-2014': ieee519of2014,
  'prodist-8': prodist,
  'prodist-8-per-order': prodistPerOrder,
  'en-50160': en50160,
  'iec-61000-3-6': iec61000,
};

export type StandardId = keyof typeof standards;

/** What a harmonic study is judged by when nothing is named. */
export const DEFAULT_STANDARD: StandardId = 'ieee-519-2022';

const titles = Object.fromEntries(Object.entries(standards).map(([id, { title }]) => [id, title]));

export const standardField = choice(titles as Record<StandardId, Text>, text('Standard', 'Norma'));
