import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../../core/api/client.ts';
import { channels } from '../desktop/channels.ts';

const bridge: Bridge<File> = {
  send: (message) => ipcRenderer.send(channels.message, message),
  listen: (receive) => void ipcRenderer.on(channels.message, (_event, message: string) => receive(message)),
  // Only a file that the user dropped has a path: one that a script made has none.
  adopt: (files) =>
    ipcRenderer.invoke(
      channels.adopt,
      files.map(({ file }) => webUtils.getPathForFile(file)),
    ),
};

contextBridge.exposeInMainWorld('sintonia', bridge);
