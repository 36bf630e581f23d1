import { z } from 'zod';
import type { Text } from '../language/text.ts';
import { takes } from './call.ts';

/** A file that the user chose, dropped or opened before. The page never gives the host a path. */
export interface ChosenFile {
  handle: string;
  name: string;
}

/** A kind of file, as a dialog offers it. Extensions are in lower case, without the dot. */
export interface FileKind {
  label: Text;
  extensions: string[];
}

export const fileHandle = z.string().min(1);

const cell = z.union([z.string(), z.number(), z.null()]);
const fileName = z.string().max(400);

/** A call that takes no file, or is given none, asks the user for one and gives `null` if they decline. */
export const fileCalls = {
  /** Opens a file that was just written in the program that the user has for it. */
  'file/show': takes({ file: fileHandle }).gives(),
  /** `header` and `rows` are already in the user's language. */
  'table/export': takes({
    name: fileName,
    format: z.enum(['xlsx', 'csv']),
    header: z.array(z.string()),
    rows: z.array(z.array(cell)),
  }).gives<ChosenFile | null>(),
  /** `content` is the SVG's text, or the PNG as a `data:` address. */
  'chart/export': takes({
    name: fileName,
    format: z.enum(['svg', 'png']),
    content: z.string(),
  }).gives<ChosenFile | null>(),
};
