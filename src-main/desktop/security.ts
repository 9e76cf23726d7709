import { app, protocol, session } from 'electron';
import { readPageFile, securityHeaders } from '../service/pageFiles.ts';

export const PAGE_URL = 'ambit://app/';

/** Must run before the app is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'ambit', privileges: { standard: true, secure: true } },
  ]);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

/** The page gets its own files, and nothing else: no network, no disk, no permissions. */
export function confineSession(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // It would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !url.startsWith(PAGE_URL) && !url.startsWith('blob:ambit:') }),
  );
  protocol.handle('ambit', async ({ url }) => {
    const file = url.startsWith(PAGE_URL)
      ? await readPageFile(url.slice(PAGE_URL.length))
      : undefined;
    if (!file) return new Response(null, { status: 404 });
    return new Response(file.body, {
      headers: { ...securityHeaders("'none'"), 'content-type': file.type },
    });
  });
}
