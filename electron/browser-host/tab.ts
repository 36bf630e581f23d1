import type { WebSocket } from 'ws';
import { Session } from '../session/session.ts';
import type { OpenQuestion, SaveQuestion, SessionWindow } from '../session/window.ts';
import type { Workbench } from '../session/workbench.ts';
import { Picker } from './picker.ts';
import { pickerDismissed, replacedCode, tabMessageMark, type TabMessage } from './tab-messages.ts';

/** A tab that is away for longer than this was closed, not reloaded, and lets go of its project. */
const reloadMs = 5000;

/** One tab of the browser. It outlives its socket, so that a reload keeps the project. */
export class Tab implements SessionWindow {
  readonly host = 'browser';
  readonly session: Session;
  picker: Picker | undefined;
  #socket: WebSocket | undefined;
  #absence: NodeJS.Timeout | undefined;
  /** The project that it had when it went away, as a tab that the browser puts to sleep does. */
  #lastPath: string | undefined;

  constructor(workbench: Workbench) {
    this.session = new Session(workbench, this);
  }

  get isConnected(): boolean {
    return this.#socket !== undefined;
  }

  attach(socket: WebSocket): void {
    this.#socket?.close(replacedCode);
    this.#detach();
    clearTimeout(this.#absence);
    this.#socket = socket;
    socket.on('error', () => socket.terminate());
    socket.on('message', (message) => {
      if (this.#socket !== socket) return;
      const json = message.toString();
      if (json === pickerDismissed) this.picker?.answer.resolve([]);
      else this.session.dispatcher.receive(json);
    });
    socket.on('close', () => {
      if (this.#socket !== socket) return;
      this.#detach();
      this.#absence = setTimeout(() => this.#letGo(), reloadMs).unref();
    });
    if (this.#lastPath && !this.session.workbench.holderOf(this.#lastPath))
      this.session.offer([this.#lastPath]);
    this.#lastPath = undefined;
  }

  #detach(): void {
    this.#socket = undefined;
    this.picker?.answer.resolve([]);
    this.session.dispatcher.reset();
  }

  #letGo(): void {
    const open = this.session.current;
    if (open && !open.disposable) this.#lastPath = open.project.file.path;
    this.session.closeProject();
  }

  send(message: string): void {
    this.#socket?.send(message);
  }

  #tell(message: TabMessage): void {
    this.send(tabMessageMark + JSON.stringify(message));
  }

  async #ask(question: OpenQuestion | SaveQuestion, folder: string | undefined): Promise<string[]> {
    if (this.picker) return [];
    this.picker = new Picker(question, folder);
    this.#tell({ picker: `picker/${this.picker.id}` });
    const paths = await this.picker.answer.promise;
    this.picker = undefined;
    this.#tell({ picker: null });
    return paths;
  }

  askToOpen(question: OpenQuestion, folder: string | undefined): Promise<string[]> {
    return this.#ask(question, folder);
  }

  async askToSave(question: SaveQuestion, folder: string | undefined): Promise<string | undefined> {
    return (await this.#ask(question, folder)).at(0);
  }

  async show(_path: string, handle: string): Promise<void> {
    this.#tell({ show: handle });
  }

  reclaim(): 'released' | 'refused' {
    if (this.isConnected) return 'refused';
    this.#letGo();
    return 'released';
  }
}
