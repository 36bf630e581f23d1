// The desktop's own logic, over a stand-in for Electron. The release workflow runs the real one.
import { writeFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { createClient } from '../../../core/api/client.ts';
import { menuCommands } from '../../../core/api/menu.ts';
import { channels } from '../../../electron/desktop/channels.ts';
import { Desktop } from '../../../electron/desktop/desktop.ts';
import { Workbench } from '../../../electron/session/workbench.ts';
import { Project } from '../../../projects/store/project.ts';
import { UserData } from '../../../projects/store/user-data.ts';
import { scratch } from '../../scratch.ts';
import { smallPlant } from '../../small-plant.ts';

const shell = vi.hoisted(() => ({ menu: [], focused: undefined, dialog: {} }));

vi.mock('electron', async () => {
  const { EventEmitter } = await import('node:events');
  class BrowserWindow extends EventEmitter {
    constructor(options) {
      super();
      this.options = options;
      const ipc = Object.assign(new EventEmitter(), { handle() {} });
      const toPage = new EventEmitter();
      const send = (channel, message) => toPage.emit(channel, message);
      this.webContents = Object.assign(new EventEmitter(), { ipc, toPage, send, setWindowOpenHandler() {} });
    }
    loadURL = async (url) => void (this.webContents.mainFrame = { url });
    focus = () => ((shell.focused = this), this.emit('focus'));
    isFocused = () => shell.focused === this;
    isMinimized = () => false;
    isDestroyed = () => false;
    setRepresentedFilename() {}
  }
  const Menu = { buildFromTemplate: (items) => items, setApplicationMenu: (items) => (shell.menu = items) };
  return {
    BrowserWindow,
    Menu,
    dialog: shell.dialog,
    app: { addRecentDocument() {}, getPath: () => '.' },
    nativeTheme: {},
  };
});

let workbench;
afterEach(() => workbench.close());

function start() {
  const path = scratch();
  workbench = new Workbench(new UserData(path('data'), 'en'));
  return { path, desktop: new Desktop(workbench) };
}

function pageOf({ window: { webContents } }, senderFrame = webContents.mainFrame) {
  return createClient({
    send: (message) => webContents.ipc.emit(channels.message, { sender: webContents, senderFrame }, message),
    listen: (receive) => webContents.toPage.on(channels.message, receive),
  });
}

const menuItem = (id) => shell.menu.flatMap(({ submenu }) => submenu).find((item) => item.id === id);

test('each project gets one window, and opening it again brings that window forward', async () => {
  const { path, desktop } = start();
  for (const name of ['a', 'b']) Project.fromCase(path(`${name}.sintonia`), smallPlant, name).close();
  desktop.open(path('a.sintonia'));
  const [first] = desktop.windows;
  const api = pageOf(first);
  const offered = new Promise((resolve) => api.on('file/offered', resolve));
  await api.call('project/get', {});
  await api.call('project/open', { files: [(await offered).files[0].handle] });

  shell.dialog.showOpenDialog = async () => ({ filePaths: [path('b.sintonia')] });
  expect(await api.call('project/open', {})).toMatchObject({ window: 'other' });
  expect(await api.call('project/open', {})).toMatchObject({ window: 'other' });
  expect(desktop.windows.map(({ session }) => session.summary().details.name)).toEqual(['a', 'b']);
  expect(shell.focused).toBe(desktop.windows[1].window);
  desktop.open(path('a.sintonia'));
  expect([desktop.windows.length, shell.focused]).toEqual([2, first.window]);

  first.window.emit('closed');
  Project.open(path('a.sintonia'), 'edit').close();
});

test('the page is sandboxed, cannot navigate, and is the only sender that is heard', async () => {
  const window = start().desktop.newWindow();
  expect(window.window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  const navigation = { preventDefault: vi.fn() };
  window.window.webContents.emit('will-frame-navigate', navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();
  void pageOf(window, { url: 'sintonia://workbench/' }).call('project/create', {});
  expect(await pageOf(window).call('project/get', {})).toBeNull();
});

test('the menu has every command, follows the language and the project, and reaches the page', async () => {
  const api = pageOf(start().desktop.newWindow());
  for (const [id, { label, shortcut }] of Object.entries(menuCommands))
    expect(menuItem(id)).toMatchObject({ label: label.en, accelerator: shortcut });
  expect(menuItem('saveAs').enabled).toBe(false);
  await api.call('project/create', {});
  await api.call('preferences/set', { language: 'pt' });
  expect(menuItem('saveAs')).toMatchObject({ label: 'Salvar como…', enabled: true });
  const heard = new Promise((resolve) => api.on('menu/command', resolve));
  menuItem('saveAs').click();
  expect(await heard).toEqual({ command: 'saveAs' });
});

test('an extension that the dialog left off replaces no file without a question', async () => {
  const { path, desktop } = start();
  const api = pageOf(desktop.newWindow());
  await api.call('project/create', {});
  writeFileSync(path('job.sintonia'), 'earlier work');
  shell.dialog.showSaveDialog = async () => ({ canceled: false, filePath: path('job') });
  shell.dialog.showMessageBox = async () => ({ response: 0 });
  expect(await api.call('project/saveAs', {})).toBeNull();
  shell.dialog.showMessageBox = async () => ({ response: 1 });
  expect(await api.call('project/saveAs', {})).toMatchObject({ name: 'job.sintonia' });
});
