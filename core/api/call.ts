import { z } from 'zod';
import type { Text } from '../language/text.ts';

/** How far a long call has come. */
export interface CallProgress {
  fraction: number;
  label?: Text;
}

/** One `noun/verb` call. Its input is checked on arrival; its output and progress exist only as types. */
export interface Call<Input extends z.ZodType = z.ZodType, Output = unknown, Progress = CallProgress> {
  input: Input;
  types?: { output: Output; progress: Progress };
}

/** Declares a call: `takes({ variantId }).gives<Draft>()`. Both ways it must be plain JSON data. */
export function takes<Shape extends z.ZodRawShape>(shape: Shape) {
  const input = z.strictObject(shape);
  return {
    gives: <Output = null, Progress extends CallProgress = CallProgress>(): Call<
      typeof input,
      Output,
      Progress
    > => ({ input }),
  };
}

/** What the user calls a project or a variant. */
export const title = z.string().trim().min(1).max(200);
export const variantId = z.string().min(1);
