import { Menu, type MenuItemConstructorOptions } from 'electron';
import { VIEWS } from '../common/views.ts';
import { capitalised } from '../common/words.ts';
import type { Command } from '../service/api.ts';

export function installMenu(send: (command: Command) => void): void {
  const item = (label: string, command: Command, key: string): MenuItemConstructorOptions => ({
    id: command,
    label,
    accelerator: `CommandOrControl+${key}`,
    click: () => send(command),
  });
  const separator = { type: 'separator' } as const;
  const onMac = process.platform === 'darwin';
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(onMac ? [{ role: 'appMenu' } as const] : []),
      {
        label: '&File',
        submenu: [
          item('New Project…', 'newProject', 'N'),
          item('Import…', 'import', 'I'),
          item('Open Collection…', 'openCollection', 'O'),
          item('Open Panel of Patterns…', 'openPanel', 'Shift+O'),
          separator,
          item('Save…', 'saveQuery', 'S'),
          item('Export…', 'export', 'E'),
          separator,
          { role: onMac ? 'close' : 'quit' },
        ],
      },
      { role: 'editMenu' },
      {
        label: '&View',
        submenu: [
          item('Search', 'focusSearch', 'F'),
          separator,
          ...VIEWS.map((view, i) => item(capitalised(view), `view:${view}`, String(i + 1))),
          separator,
          item('Show or Hide Sidebar', 'toggleSidebar', 'B'),
          item('Light or Dark', 'toggleTheme', 'Shift+L'),
          separator,
          { role: 'zoomIn' },
          { role: 'zoomOut' },
          { role: 'resetZoom' },
          { role: 'togglefullscreen' },
        ],
      },
      { role: 'windowMenu' },
      { role: 'help', submenu: [{ role: 'about' }] },
    ]),
  );
}
