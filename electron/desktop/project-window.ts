import { join } from 'node:path';
import {
  app,
  BrowserWindow,
  dialog,
  nativeTheme,
  shell,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
} from 'electron';
import { z } from 'zod';
import { HostError } from '../../core/api/envelope.ts';
import { en, pt, text } from '../../core/language/text.ts';
import { palette } from '../../core/presentation/chart-style.ts';
import { pageScriptsFolder, root } from '../installation.ts';
import type { OpenProject } from '../session/open-project.ts';
import { Session } from '../session/session.ts';
import type { OpenQuestion, SaveQuestion, SessionWindow } from '../session/window.ts';
import type { Workbench } from '../session/workbench.ts';
import { channels } from './channels.ts';
import { askToOpen, askToSave, type DialogPlace } from './dialogs.ts';
import { textBoxMenu } from './menu.ts';
import { pageAddress } from './page-source.ts';

const pageStopped = text(
  'The window stopped working and will be loaded again. Every confirmed edit is saved.',
  'A janela parou de funcionar e será recarregada. Todas as edições confirmadas estão salvas.',
);

function isFromPage({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
  return senderFrame === sender.mainFrame && senderFrame.url.startsWith(pageAddress);
}

/** One window of the app, and the session behind it. */
export class ProjectWindow implements SessionWindow {
  readonly host = 'electron';
  readonly session: Session;
  readonly window: BrowserWindow;
  readonly #onChange: () => void;
  #shownPath: string | null = null;

  /** `onChange` is told when what the menus should offer may have changed. */
  constructor(workbench: Workbench, onChange: () => void) {
    this.session = new Session(workbench, this);
    this.#onChange = onChange;
    this.window = new BrowserWindow({
      width: 1366,
      height: 768,
      minWidth: 960,
      minHeight: 600,
      title: 'Sintonia',
      icon: join(root, 'build', 'icon.png'),
      backgroundColor: palette(nativeTheme.shouldUseDarkColors ? 'dark' : 'light').surface,
      webPreferences: {
        preload: join(pageScriptsFolder, 'preload.js'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
        devTools: !app.isPackaged,
      },
    });
    this.#listenToPage();
    this.#watchPage();
    this.window.on('focus', onChange);
    this.window.on('closed', () => {
      this.session.end();
      onChange();
    });
    void this.window.loadURL(pageAddress);
  }

  #listenToPage(): void {
    const { ipc } = this.window.webContents;
    ipc.on(channels.message, (event, message: unknown) => {
      if (isFromPage(event) && typeof message === 'string') this.session.dispatcher.receive(message);
    });
    ipc.handle(channels.adopt, (event, paths: unknown) => {
      const dropped = isFromPage(event) ? z.array(z.string()).parse(paths).filter(Boolean) : [];
      return dropped.map((path) => this.session.files.grant(path));
    });
  }

  #watchPage(): void {
    const { webContents } = this.window;
    webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
    webContents.on('will-frame-navigate', (event) => event.preventDefault());
    webContents.on('did-navigate', () => this.session.dispatcher.reset());
    webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
      if (isEditable || selectionText)
        textBoxMenu(this.session.language, isEditable).popup({ window: this.window });
    });
    webContents.on('render-process-gone', async (_event, { reason }) => {
      if (reason === 'clean-exit') return;
      this.session.dispatcher.reset();
      await dialog.showMessageBox(this.window, {
        type: 'error',
        message: pageStopped[this.session.language],
      });
      if (!this.window.isDestroyed()) webContents.reload();
    });
  }

  send(message: string): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(channels.message, message);
  }

  #place(folder: string | undefined): DialogPlace {
    return { window: this.window, language: this.session.language, folder };
  }

  askToOpen(question: OpenQuestion, folder: string | undefined): Promise<string[]> {
    return askToOpen(question, this.#place(folder));
  }

  askToSave(question: SaveQuestion, folder: string | undefined): Promise<string | undefined> {
    return askToSave(question, this.#place(folder));
  }

  async show(path: string): Promise<void> {
    const cause = await shell.openPath(path);
    if (cause === '') return;
    const message = text(
      en`The file was saved, but no program could open it (${cause}).`,
      pt`O arquivo foi salvo, mas nenhum programa conseguiu abri-lo (${cause}).`,
    );
    throw new HostError('system', { code: 'no-viewer', file: path, message });
  }

  reclaim(): 'focused' {
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
    return 'focused';
  }

  openBeside(open: OpenProject): void {
    new ProjectWindow(this.session.workbench, this.#onChange).session.take(open);
  }

  projectChanged(): void {
    const { current } = this.session;
    const path = current && !this.session.isUnsaved ? current.project.file.path : null;
    if (path !== this.#shownPath && process.platform === 'darwin')
      this.window.setRepresentedFilename(path ?? '');
    if (path !== this.#shownPath && path && process.platform !== 'linux') app.addRecentDocument(path);
    this.#shownPath = path;
    this.#onChange();
  }
}
