import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { WebSocket } from 'ws';
import { createClient } from '../core/api/client.ts';
import { root } from '../electron/installation.ts';

export const launcher = join(root, 'build', 'sintonia.js');

export interface HostLaunch {
  file?: string;
  env: NodeJS.ProcessEnv;
  /** The program and its arguments, in place of this checkout's `sintonia --browser`. */
  command?: string[];
}

/** Starts the browser host as a user does, and waits for the address that it prints. */
export async function startHost({
  file,
  env,
  command = [process.execPath, launcher, '--browser'],
}: HostLaunch) {
  const [program, ...options] = command;
  // With the channel, the host ends even if this process is killed.
  const child = spawn(program, file ? [...options, file] : options, {
    env,
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  const closed = once(child, 'close');
  let remarks = '';
  child.stderr?.on('data', (chunk) => (remarks += chunk));
  const address = await new Promise<string>((resolve, reject) => {
    if (child.stdout) createInterface(child.stdout).once('line', resolve);
    void closed.then(() => reject(new Error(`The host ended before it was ready:\n${remarks}`)));
  });
  return {
    address,
    remarks: () => remarks,
    async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
      child.kill(signal);
      await closed;
    },
  };
}

/** Speaks to a browser host as its page would. */
export async function connectTab(address: string, tab = 'test') {
  const socket = new WebSocket(`${address.replace('http', 'ws')}socket?tab=${tab}`, {
    origin: new URL(address).origin,
  });
  await once(socket, 'open');
  socket.on('error', () => {});
  const api = createClient({
    send: (message) => socket.send(message),
    listen: (receive) => socket.on('message', (message) => receive(message.toString())),
  });
  return { api, socket };
}
