import type { Bridge } from '../../core/api/client.ts';
import { errorOf } from '../../core/api/envelope.ts';
import type { ChosenFile } from '../../core/api/files.ts';
import {
  pickerDismissed,
  replacedCode,
  tabMessageMark,
  type TabMessage,
} from '../browser-host/tab-messages.ts';

const tabKey = 'sintonia-tab';
const retryMs = 2000;

const tab = sessionStorage.getItem(tabKey) ?? crypto.randomUUID();
sessionStorage.setItem(tabKey, tab);

const listeners: ((message: string) => void)[] = [];
/** Messages wait here for the first connection only: an edit must never be applied long after it was made. */
let queue: string[] | undefined = [];
let socket: WebSocket;
let dialog: HTMLDialogElement | undefined;

function deliver(message: string): void {
  for (const listener of listeners) listener(message);
}

function announce(connected: boolean): void {
  deliver(JSON.stringify({ event: 'connection/changed', data: { connected } }));
}

function showPicker(address: string | null): void {
  const shown = dialog;
  dialog = undefined;
  shown?.close();
  shown?.remove();
  if (address === null) return;
  const frame = Object.assign(document.createElement('iframe'), { src: address, title: 'Sintonia' });
  frame.style.cssText = 'display: block; width: min(780px, 90vw); height: min(540px, 86vh); border: 0';
  frame.addEventListener('load', () => frame.contentWindow?.focus());
  dialog = Object.assign(document.createElement('dialog'), { id: 'file-picker' });
  dialog.style.cssText =
    'margin: auto; padding: 0; border: 1px solid #8885; border-radius: 10px; box-shadow: 0 0 0 100vmax #0005';
  dialog.addEventListener('close', ({ target }) => target === dialog && socket.send(pickerDismissed));
  dialog.append(frame);
  document.body.append(dialog);
  dialog.showModal();
}

function obey(message: TabMessage): void {
  if ('picker' in message) showPicker(message.picker);
  else window.open(`written/${message.show}?tab=${tab}`, '_blank', 'noopener');
}

function connect(): void {
  socket = new WebSocket(new URL(`socket?tab=${tab}`, location.href.replace(/^http/, 'ws')));
  socket.addEventListener('open', () => {
    if (!queue) announce(true);
    for (const message of queue ?? []) socket.send(message);
    queue = undefined;
  });
  socket.addEventListener('message', ({ data }: MessageEvent<string>) => {
    if (data.startsWith(tabMessageMark)) obey(JSON.parse(data.slice(tabMessageMark.length)));
    else deliver(data);
  });
  socket.addEventListener('close', ({ code }) => {
    if (code === replacedCode) {
      sessionStorage.removeItem(tabKey);
      location.reload();
      return;
    }
    queue = undefined;
    showPicker(null);
    announce(false);
    setTimeout(connect, retryMs);
  });
}

async function upload(file: File, path: string): Promise<ChosenFile> {
  const response = await fetch(`drop?${new URLSearchParams({ tab, path })}`, { method: 'PUT', body: file });
  if (!response.ok) throw errorOf(await response.json());
  return response.json();
}

const bridge: Bridge<File> = {
  send(message) {
    if (socket.readyState === WebSocket.OPEN) socket.send(message);
    else if (queue) queue.push(message);
    else queueMicrotask(() => announce(false));
  },
  listen: (receive) => void listeners.push(receive),
  async adopt(files) {
    const drop = crypto.randomUUID();
    const adopted: ChosenFile[] = [];
    for (const { file, path } of files) adopted.push(await upload(file, `${drop}/${path}`));
    return adopted;
  },
};

connect();
Object.defineProperty(window, 'sintonia', { value: bridge });
