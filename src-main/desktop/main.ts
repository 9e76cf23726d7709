import { app, dialog, shell, type BrowserWindow } from 'electron';
import { join, resolve } from 'node:path';
import { describeError } from '../common/errors.ts';
import type { Host, ServiceEvent } from '../service/api.ts';
import { Service } from '../service/service.ts';
import { homeFolder } from '../service/workspace/home.ts';
import { CHANNELS } from './channels.ts';
import { Dialogs } from './dialogs.ts';
import { answerPage } from './ipc.ts';
import { installMenu } from './menu.ts';
import { listenForOpenedFiles } from './openedFiles.ts';
import { confineSession, declareScheme, PAGE_URL } from './security.ts';
import { createWindow } from './window.ts';

const COLLECTION = /\.ambit[/\\]?$/i;
const takeOpenedFiles = listenForOpenedFiles();
const report = (error: unknown): void => dialog.showErrorBox('Ambit', describeError(error).message);

function namedCollection(): string | undefined {
  const flagged = app.commandLine.getSwitchValue('collection');
  const named = flagged || process.argv.slice(1).find((argument) => COLLECTION.test(argument));
  return named ? resolve(named) : undefined;
}

async function start(): Promise<void> {
  const emit = (event: ServiceEvent): void => {
    if (!window.isDestroyed()) window.webContents.send(CHANNELS.event, event);
  };
  const host: Host = {
    emit,
    reveal: (path) => shell.showItemInFolder(path),
    async save(name, write) {
      const path = await dialogs.save(name);
      if (path) await write(path);
      return path ?? null;
    },
  };
  const service = new Service(host);
  const show = (path: string | undefined): void => {
    try {
      if (path) emit({ type: 'show', collection: service.request(path) });
    } catch (error) {
      report(error);
    }
  };
  confineSession();
  installMenu((command) => emit({ type: 'command', command }));
  const window: BrowserWindow = createWindow(service.settings);
  const dialogs = new Dialogs(window, service.settings);
  answerPage(window, service, dialogs);
  show(namedCollection());
  const raise = (): void => {
    if (window.isMinimized()) window.restore();
    window.focus();
  };
  app.on('second-instance', (_event, _arguments, _folder, data) => {
    raise();
    show((data as { collection?: string } | null)?.collection);
  });
  // Imports and exports clear up before the process ends.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.close().finally(() => app.exit());
  });
  await window.loadURL(PAGE_URL);
  takeOpenedFiles((paths) => {
    raise();
    const files = paths.filter((path) => !COLLECTION.test(path));
    for (const path of paths) if (COLLECTION.test(path)) show(path);
    if (files.length > 0) emit({ type: 'files', paths: service.allow(files) });
  });
}

// The single-instance lock lives in this folder, so there is one window for each home.
app.setPath('userData', join(homeFolder(), 'window'));
if (app.requestSingleInstanceLock({ collection: namedCollection() ?? '' })) {
  declareScheme();
  process.on('uncaughtException', report);
  app.on('window-all-closed', () => app.quit());
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      report(error);
      app.exit(1);
    });
} else app.exit();
