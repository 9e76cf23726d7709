import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { PathPurpose } from '../service/api.ts';
import type { Service } from '../service/service.ts';

export const DIALOGS: Record<PathPurpose, OpenDialogOptions> = {
  inputs: { title: 'Choose files to import', properties: ['openFile', 'multiSelections'] },
  folder: { title: 'Choose a folder to import', properties: ['openDirectory'] },
  repository: { title: 'Choose a git repository', properties: ['openDirectory'] },
  collection: {
    title: 'Choose a collection (a folder named NAME.ambit)',
    // macOS shows a collection as a file, so that a double click can open it.
    properties: process.platform === 'darwin' ? ['openDirectory', 'openFile'] : ['openDirectory'],
  },
  table: { title: 'Choose a metadata table', properties: ['openFile'] },
  patterns: { title: 'Choose a file of patterns', properties: ['openFile'] },
};

/** The system's file dialogs. Each opens where it was last used, which Electron leaves to us. */
export class Dialogs {
  private readonly window: BrowserWindow;
  private readonly settings: Service['settings'];

  constructor(window: BrowserWindow, settings: Service['settings']) {
    this.window = window;
    this.settings = settings;
  }

  async open(purpose: PathPurpose): Promise<string[]> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      ...DIALOGS[purpose],
      defaultPath: this.folder('open'),
    });
    if (filePaths.length > 0) this.remember('open', filePaths[0]);
    return filePaths;
  }

  async save(name: string): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.folder('save', 'open'), name),
      properties: ['showOverwriteConfirmation'],
    });
    if (canceled) return undefined;
    this.remember('save', filePath);
    return filePath;
  }

  private folder(...uses: ('open' | 'save')[]): string {
    const folders = uses.map((use) => this.settings.setting(`${use} folder`));
    return folders.find((folder) => folder !== null && existsSync(folder)) ?? app.getPath('home');
  }

  private remember(use: 'open' | 'save', path: string): void {
    try {
      this.settings.setSetting(`${use} folder`, dirname(path));
    } catch {
      // A full home disk must not keep a file from being opened, or saved elsewhere.
    }
  }
}
