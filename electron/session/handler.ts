import type { z } from 'zod';
import type { Call } from '../../core/api/call.ts';
import type { Session } from './session.ts';

/** An output that is already JSON, so that a large result is not parsed here only to be written again. */
export class JsonText {
  readonly json: string;

  constructor(json: string) {
    this.json = json;
  }
}

/** It can be passed to `pool.run` as it is, to cancel a job and relay its progress. */
export interface CallContext<Progress> {
  session: Session;
  signal: AbortSignal;
  progress(progress: Progress): void;
}

/** The handler of a call that gives `null` need return nothing. */
type Returned<Output> = [Output] extends [null] ? unknown : Output | JsonText;

/** The handlers of one subject: `const handlers: Handlers<typeof variantCalls> = { … }`. */
export type Handlers<Calls> = {
  [Name in keyof Calls]: Calls[Name] extends Call<infer Input, infer Output, infer Progress>
    ? (input: z.output<Input>, call: CallContext<Progress>) => Returned<Output> | Promise<Returned<Output>>
    : never;
};
