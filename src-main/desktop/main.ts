import { app, dialog, shell, type BrowserWindow } from 'electron';
import { join, resolve } from 'node:path';
import { describeError } from '../common/errors.ts';
import type { Host, ServiceEvent } from '../service/api.ts';
import { Service } from '../service/service.ts';
import { homeFolder } from '../service/workspace/home.ts';
import { CHANNELS } from './channels.ts';
import { answerPage } from './ipc.ts';
import { installMenu } from './menu.ts';
import { confineSession, declareScheme, PAGE_URL } from './security.ts';
import { createWindow } from './window.ts';

const report = (error: unknown): void => dialog.showErrorBox('Ambit', describeError(error).message);

function namedCollection(): string | undefined {
  const flagged = app.commandLine.getSwitchValue('collection');
  const named =
    flagged || process.argv.slice(1).find((argument) => /\.ambit[/\\]?$/.test(argument));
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
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: name,
        properties: ['showOverwriteConfirmation'],
      });
      if (canceled) return null;
      await write(filePath);
      return filePath;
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
  answerPage(window, service);
  show(namedCollection());
  app.on('second-instance', (_event, _arguments, _folder, data) => {
    if (window.isMinimized()) window.restore();
    window.focus();
    show((data as { collection?: string } | null)?.collection);
  });
  // Imports and exports clear up before the process ends.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.close().finally(() => app.exit());
  });
  await window.loadURL(PAGE_URL);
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
