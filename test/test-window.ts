import { onTestFinished } from 'vitest';
import { createClient } from '../core/api/client.ts';
import { Session } from '../electron/session/session.ts';
import { Workbench } from '../electron/session/workbench.ts';
import { WorkerPool } from '../electron/workers/pool.ts';
import { UserData } from '../projects/store/user-data.ts';
import { scratch } from './scratch.ts';

/** Shared by the tests of a file, since a thread takes a while to load the solver. */
let pool: WorkerPool | undefined;

/** A window with no page: the real API, handlers, workers and store, and dialogs that answer from a queue. */
export function testWindow(path = scratch()) {
  const workbench = new Workbench(new UserData(path('data'), 'en'), (pool ??= new WorkerPool()));
  const answers: string[][] = [];
  const shown: string[] = [];
  let deliver = (_message: string): void => {};
  const session = new Session(workbench, {
    host: 'browser',
    send: (message) => deliver(message),
    askToOpen: async () => answers.shift() ?? [],
    askToSave: async () => answers.shift()?.[0],
    show: async (file) => void shown.push(file),
    reclaim: () => 'refused',
  });
  onTestFinished(() => session.end());
  const api = createClient({
    send: (message) => session.dispatcher.receive(message),
    listen: (receive) => (deliver = receive),
  });
  return {
    api,
    session,
    path,
    shown,
    /** Queues the answer to the next dialog. */
    choose: (...paths: string[]) => void answers.push(paths),
  };
}
