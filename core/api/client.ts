import { text } from '../language/text.ts';
import type { CallName, Events, InputOf, OutputOf, ProgressOf } from './api.ts';
import { errorOf, HostError, type HostMessage, type Request } from './envelope.ts';
import type { ChosenFile } from './files.ts';

export interface Transport {
  send(message: string): void;
  listen(receive: (message: string) => void): void;
}

/** `window.sintonia`, which Electron's preload and the browser host each put in the page. */
export interface Bridge<PageFile> extends Transport {
  /** Makes handles for dropped files. `path` is the name, or the path within a dropped folder. */
  adopt(files: { file: PageFile; path: string }[]): Promise<ChosenFile[]>;
}

export interface Running<Output> {
  done: Promise<Output>;
  /** `done` then rejects with a failure of kind `cancelled`, unless it had already finished. */
  cancel(): void;
}

/** A failed call rejects with an error whose kind and faults `failureOf` gives. */
export interface Client {
  call<Name extends CallName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>>;
  /** As `call`, with progress and a way to cancel. */
  start<Name extends CallName>(
    name: Name,
    input: InputOf<Name>,
    onProgress?: (progress: ProgressOf<Name>) => void,
  ): Running<OutputOf<Name>>;
  /** Gives the function that stops listening. */
  on<Name extends keyof Events>(event: Name, listener: (data: Events[Name]) => void): () => void;
}

/** Declared as methods so that typed callbacks fit: the contract vouches for what arrives. */
interface Pending {
  resolve(output: unknown): void;
  reject(error: Error): void;
  onProgress?(progress: unknown): void;
}

interface Subscription {
  event: string;
  listener(data: unknown): void;
}

const disconnected = {
  code: 'disconnected',
  message: text(
    'The connection to Sintonia was lost. Every edit that was confirmed is saved.',
    'A conexão com o Sintonia foi perdida. Todas as edições confirmadas estão salvas.',
  ),
};

export function createClient(transport: Transport): Client {
  const pending = new Map<number, Pending>();
  const subscriptions = new Set<Subscription>();
  const send = (request: Request): void => transport.send(JSON.stringify(request));
  let lastId = 0;

  transport.listen((json) => {
    const message: HostMessage = JSON.parse(json);
    if ('event' in message) {
      for (const { event, listener } of [...subscriptions])
        if (event === message.event) listener(message.data);
      return;
    }
    const call = pending.get(message.id);
    if ('progress' in message) return call?.onProgress?.(message.progress);
    pending.delete(message.id);
    if ('failure' in message) call?.reject(errorOf(message.failure));
    else call?.resolve(message.output);
  });

  const client: Client = {
    call: (name, input) => client.start(name, input).done,
    start: (name, input, onProgress) => {
      const id = ++lastId;
      const done = new Promise<OutputOf<typeof name>>((resolve, reject) => {
        pending.set(id, { resolve, reject, onProgress });
        send({ id, name, input });
      });
      return { done, cancel: () => send({ cancel: id }) };
    },
    on: (event, listener) => {
      const subscription = { event, listener };
      subscriptions.add(subscription);
      return () => subscriptions.delete(subscription);
    },
  };

  client.on('connection/changed', ({ connected }) => {
    if (connected) return;
    for (const call of pending.values()) call.reject(new HostError('system', disconnected));
    pending.clear();
  });
  return client;
}
