import { grouped } from '../common/words.ts';
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port, since an SSH tunnel may use another at its near end. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** The route of a request that may pass: what follows the token in its path. */
export function admit(
  request: IncomingMessage,
  token: string,
): { route: string; parameters: URLSearchParams } {
  const { host = '', origin } = request.headers;
  // A foreign name that resolves to this machine is how a web page would get in.
  if (!LOOPBACK_HOST.test(host)) throw new Refusal(403, 'Ambit answers only as localhost.');
  if (origin !== undefined && origin !== `http://${host}`)
    throw new Refusal(403, 'Ambit answers only its own page.');
  const [path, search] = (request.url ?? '').split('?');
  const expected = Buffer.from(`/${token}/`);
  const given = Buffer.from(path).subarray(0, expected.length);
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
    throw new Refusal(401, 'Open the whole address that "ambit serve" printed, with its token.');
  }
  return { route: path.slice(expected.length), parameters: new URLSearchParams(search) };
}

export async function* boundedBody(
  request: IncomingMessage,
  mostBytes: number,
): AsyncGenerator<Buffer> {
  const refusal = new Refusal(413, `A request may have at most ${grouped(mostBytes)} bytes.`);
  if (Number(request.headers['content-length']) > mostBytes) throw refusal;
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((bytes += chunk.length) > mostBytes) throw refusal;
    yield chunk;
  }
}
