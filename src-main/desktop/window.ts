import { BrowserWindow, nativeTheme, screen } from 'electron';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import type { Service } from '../service/service.ts';

const PLACEMENT = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int(),
  height: z.int(),
  maximized: z.boolean(),
});
const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

function lastPlacement(settings: Service['settings']): Partial<z.output<typeof PLACEMENT>> {
  const { data } = PLACEMENT.safeParse(JSON.parse(settings.setting('window') ?? 'null'));
  if (!data) return { width: 1280, height: 800 };
  const area = screen.getDisplayMatching(data).workArea;
  const isVisible =
    data.x < area.x + area.width &&
    data.x + data.width > area.x &&
    data.y >= area.y &&
    data.y < area.y + area.height;
  // The screen that it was on may be gone.
  return isVisible ? data : { ...data, x: undefined, y: undefined };
}

export function createWindow(settings: Service['settings']): BrowserWindow {
  const { maximized, ...bounds } = lastPlacement(settings);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 960,
    minHeight: 600,
    title: 'Ambit',
    icon: beside('../renderer/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#15181d' : '#ffffff',
    webPreferences: {
      preload: beside('../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();
  window.on('close', () => {
    try {
      settings.setSetting(
        'window',
        JSON.stringify({ ...window.getNormalBounds(), maximized: window.isMaximized() }),
      );
    } catch {
      // A full disk must not keep the window open.
    }
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') window.webContents.reload();
  });
  return window;
}
