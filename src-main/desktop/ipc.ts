import { clipboard, dialog, ipcMain, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { z } from 'zod';
import type { PathPurpose } from '../service/api.ts';
import type { Service } from '../service/service.ts';
import { CHANNELS } from './channels.ts';
import { PAGE_URL } from './security.ts';

const DIALOGS: Record<PathPurpose, OpenDialogOptions> = {
  inputs: { title: 'Choose files to import', properties: ['openFile', 'multiSelections'] },
  folder: { title: 'Choose a folder to import', properties: ['openDirectory'] },
  repository: { title: 'Choose a git repository', properties: ['openDirectory'] },
  collection: {
    title: 'Choose a collection (a folder named NAME.ambit)',
    properties: ['openDirectory'],
  },
  table: { title: 'Choose a metadata table', properties: ['openFile'] },
  patterns: { title: 'Choose a file of patterns', properties: ['openFile'] },
};

/** Answers only the window's own page, and checks every argument. */
export function answerPage(window: BrowserWindow, service: Service): void {
  const answer = (channel: string, handler: (...given: unknown[]) => unknown): void =>
    ipcMain.handle(channel, ({ senderFrame }, ...given: unknown[]) => {
      if (senderFrame !== window.webContents.mainFrame || senderFrame.url !== PAGE_URL)
        throw new Error('Unknown sender.');
      return handler(...given);
    });
  answer(CHANNELS.call, (method, argument) => service.call(method, argument, 'window'));
  answer(CHANNELS.choose, async (purpose) => {
    const options = DIALOGS[z.enum(Object.keys(DIALOGS) as PathPurpose[]).parse(purpose)];
    return service.allow((await dialog.showOpenDialog(window, options)).filePaths);
  });
  answer(CHANNELS.dropped, (paths) => service.allow(z.array(z.string()).parse(paths)));
  answer(CHANNELS.copy, (text) => clipboard.writeText(z.string().parse(text)));
}
