import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};
const ROOT = new URL(
  import.meta.url.endsWith('.ts') ? '../../dist/renderer/' : '../renderer/',
  import.meta.url,
);

/** `connect` is all that the page may contact. */
export function securityHeaders(connect: "'self'" | "'none'"): Record<string, string> {
  return {
    'content-security-policy':
      "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' blob:; " +
      `connect-src ${connect}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-store',
  };
}

/** A file of the built page, for either host. No other path has this shape. */
export async function readPageFile(
  route: string,
): Promise<{ body: Buffer<ArrayBuffer>; type: string } | undefined> {
  const name = route || 'index.html';
  const type = TYPES[extname(name)];
  if (!type || !/^(assets\/)?\w[\w.-]*$/.test(name)) return undefined;
  return readFile(new URL(name, ROOT)).then(
    (body) => ({ body, type }),
    () => undefined,
  );
}
