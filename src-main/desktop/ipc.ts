import { clipboard, ipcMain, type BrowserWindow } from 'electron';
import { z } from 'zod';
import type { PathPurpose } from '../service/api.ts';
import type { Service } from '../service/service.ts';
import { CHANNELS } from './channels.ts';
import { DIALOGS, type Dialogs } from './dialogs.ts';
import { PAGE_URL } from './security.ts';

/** Answers only the window's own page, and checks every argument. */
export function answerPage(window: BrowserWindow, service: Service, dialogs: Dialogs): void {
  const answer = (channel: string, handler: (...given: unknown[]) => unknown): void =>
    ipcMain.handle(channel, ({ senderFrame }, ...given: unknown[]) => {
      if (senderFrame !== window.webContents.mainFrame || senderFrame.url !== PAGE_URL)
        throw new Error('Unknown sender.');
      return handler(...given);
    });
  answer(CHANNELS.call, (method, argument) => service.call(method, argument, 'window'));
  const purposes = z.enum(Object.keys(DIALOGS) as PathPurpose[]);
  answer(CHANNELS.choose, async (purpose) =>
    service.allow(await dialogs.open(purposes.parse(purpose))),
  );
  answer(CHANNELS.dropped, (paths) => service.allow(z.array(z.string()).parse(paths)));
  answer(CHANNELS.copy, (text) => clipboard.writeText(z.string().parse(text)));
}
