import { spawn } from 'node:child_process';
import { createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { LinkProgress } from '../../core/api/control.ts';
import { InputError } from '../../core/language/faults.ts';
import { en, pt, text } from '../../core/language/text.ts';
import { exampleControllerPath } from './example.ts';
import { LineChannel, linkFault } from './line-channel.ts';

const LOOPBACK = '127.0.0.1';
const GREETING_SECONDS = 30;
const LISTENING_MINUTES = 10;
const POLL_MS = 50;
/** A program that has been told of the end may take this long to finish by itself. */
const PARTING_MS = 1000;

/** Only ever from the user's own command line or click, never from a project. */
export type ControllerChoice = 'example' | { port: number } | { command: string[] };

export interface Connection {
  channel: LineChannel;
  /** The controller's first line. */
  greeting: string;
  close(): Promise<unknown>;
}

type Progress = (progress: LinkProgress) => void;

async function greeted(
  channel: LineChannel,
  close: Connection['close'],
  progress: Progress,
): Promise<Connection> {
  try {
    const greeting = await channel.next(GREETING_SECONDS, () => progress({ fraction: 0 }));
    if (greeting !== undefined) return { channel, greeting, close };
    throw linkFault(
      'controller-silent',
      text(
        en`The controller sent no greeting within ${GREETING_SECONDS} s. It speaks first, and must flush its output after each line.`,
        pt`O controlador não enviou a saudação em ${GREETING_SECONDS} s. Ele fala primeiro, e deve descarregar a saída após cada linha.`,
      ),
    );
  } catch (error) {
    await close();
    throw error;
  }
}

/** Without a shell. What the program writes to standard error reaches the user's terminal. */
async function startProgram([program, ...parameters]: string[], progress: Progress): Promise<Connection> {
  const child = spawn(program, parameters, { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = new Promise((resolve) => child.once('exit', resolve));
  await new Promise((resolve, reject) => {
    child.once('spawn', resolve).on('error', ({ message: cause }) => {
      const message = text(
        en`The controller could not be started: ${cause}`,
        pt`Não foi possível iniciar o controlador: ${cause}`,
      );
      reject(new InputError({ code: 'controller-not-started', file: program, message }));
    });
  });
  const close = async (): Promise<void> => {
    child.stdin.end();
    const timer = setTimeout(() => child.kill('SIGKILL'), PARTING_MS);
    await exited;
    clearTimeout(timer);
    child.stdout.destroy();
  };
  return greeted(new LineChannel(child.stdout, child.stdin), close, progress);
}

/** On a thread, over the same streams and protocol as any other program. */
function startExample(progress: Progress): Promise<Connection> {
  const worker = new Worker(exampleControllerPath, { stdin: true, stdout: true });
  if (!worker.stdin) throw new TypeError('The thread has no standard input');
  const channel = new LineChannel(worker.stdout, worker.stdin);
  worker.on('error', (error) => channel.end(text(String(error), String(error))));
  return greeted(channel, () => worker.terminate(), progress);
}

/** Takes the first connection that opens with a line of JSON, so that a stray one does not end the wait. */
async function listen(wanted: number, progress: Progress): Promise<Connection> {
  const callers = new Map<Socket, LineChannel>();
  const server = createServer({ noDelay: true }, (socket) =>
    callers.set(socket, new LineChannel(socket, socket)),
  );
  const hangUp = (socket: Socket): void => void callers.delete(socket.destroy());
  const firstLine = (socket: Socket, channel: LineChannel): string | undefined => {
    try {
      const line = channel.poll();
      if (line === undefined || line.trimStart().startsWith('{')) return line;
    } catch {
      // It left without a word.
    }
    hangUp(socket);
    return undefined;
  };
  await new Promise<void>((resolve, reject) => {
    server.listen(wanted, LOOPBACK, resolve).on('error', () => {
      const message = text(
        `Port ${wanted} is in use or not allowed. Choose another.`,
        `A porta ${wanted} está em uso ou não é permitida. Escolha outra.`,
      );
      reject(new InputError({ code: 'port-unavailable', message }));
    });
  });
  try {
    const address = server.address();
    const port = typeof address === 'object' && address ? address.port : wanted;
    const label = text(
      `Waiting for a controller on ${LOOPBACK}:${port}`,
      `Aguardando um controlador em ${LOOPBACK}:${port}`,
    );
    for (
      const deadline = performance.now() + 60_000 * LISTENING_MINUTES;
      performance.now() < deadline;
      await sleep(POLL_MS)
    ) {
      progress({ fraction: 0, port, label });
      for (const [socket, channel] of callers) {
        const greeting = firstLine(socket, channel);
        if (greeting === undefined) continue;
        callers.delete(socket);
        return { channel, greeting, close: async () => socket.destroySoon() };
      }
    }
    throw linkFault(
      'no-controller',
      text(
        en`No controller connected within ${LISTENING_MINUTES} minutes.`,
        pt`Nenhum controlador se conectou em ${LISTENING_MINUTES} minutos.`,
      ),
    );
  } finally {
    server.close();
    for (const socket of callers.keys()) hangUp(socket);
  }
}

export function connect(choice: ControllerChoice, progress: Progress): Promise<Connection> {
  if (choice === 'example') return startExample(progress);
  return 'port' in choice ? listen(choice.port, progress) : startProgram(choice.command, progress);
}
