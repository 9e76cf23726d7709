import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, ServiceEvent } from '../service/api.ts';
import { CHANNELS } from './channels.ts';

const bridge: Bridge = {
  host: 'desktop',
  call: (method, argument) => ipcRenderer.invoke(CHANNELS.call, method, argument),
  listen: (listener) =>
    void ipcRenderer.on(CHANNELS.event, (_, event: ServiceEvent) => listener(event)),
  choosePaths: (purpose) => ipcRenderer.invoke(CHANNELS.choose, purpose),
  // A File that the page made itself has no path, so it cannot name one this way.
  droppedPaths: (files) =>
    ipcRenderer.invoke(
      CHANNELS.dropped,
      files.map((file) => webUtils.getPathForFile(file)).filter(Boolean),
    ),
  copy: (text) => ipcRenderer.invoke(CHANNELS.copy, text),
};

contextBridge.exposeInMainWorld('ambit', bridge);
