import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { z } from 'zod';
import { AmbitError, describeError } from '../common/errors.ts';
import type { Host, Reply, ServiceEvent } from '../service/api.ts';
import { readPageFile, securityHeaders } from '../service/pageFiles.ts';
import { Service } from '../service/service.ts';
import { homeFolder } from '../service/workspace/home.ts';
import { errorCode } from '../storage/files.ts';
import { admit, boundedBody, Refusal } from './guard.ts';
import { listFolder } from './listFolder.ts';
import { Transfers } from './transfers.ts';

const MOST_CALL_BYTES = 16_000_000;
const MOST_UPLOAD_BYTES = 8_000_000_000;
const PATHS = z.array(z.string()).max(100_000);

/** The window's page and service on loopback. Every route lies under a random token. */
export class Server implements Host {
  private readonly token = randomBytes(24).toString('hex');
  private readonly http = createServer(
    { requestTimeout: 0 },
    (request, response) => void this.respond(request, response),
  );
  private readonly listeners = new Map<string, ServerResponse>();
  private readonly transfers: Transfers;
  private readonly service: Service;

  constructor(home = homeFolder()) {
    this.service = new Service(this, home);
    this.transfers = new Transfers(home);
  }

  /** Gives the address to open. */
  async listen(port = 0, collection?: string): Promise<string> {
    try {
      if (collection !== undefined) this.service.request(collection);
      await once(this.http.listen(port, '127.0.0.1'), 'listening');
    } catch (error) {
      await this.close();
      throw errorCode(error) === 'EADDRINUSE'
        ? new AmbitError(`Port ${port} is in use. Choose another with --port.`)
        : error;
    }
    return `http://127.0.0.1:${(this.http.address() as AddressInfo).port}/${this.token}/`;
  }

  async close(): Promise<void> {
    this.http.close();
    this.http.closeAllConnections();
    await this.service.close();
    this.transfers.close();
  }

  async save(
    name: string,
    write: (path: string) => Promise<void>,
    client: string,
  ): Promise<string> {
    this.emit(
      { type: 'download', url: `download?id=${await this.transfers.offer(name, write)}` },
      client,
    );
    return name;
  }

  reveal(path: string): void {
    throw new AmbitError(`The collection is on the server, at ${path}.`);
  }

  emit(event: ServiceEvent, client: string): void {
    this.listeners.get(client)?.write(`data: ${JSON.stringify(event)}\n\n`);
  }

  private async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(securityHeaders("'self'")))
      response.setHeader(name, value);
    try {
      const { route, parameters } = admit(request, this.token);
      if (request.method === 'POST') await this.post(route, parameters, request, response);
      else if (request.method === 'GET') await this.get(route, parameters, response);
      else throw new Refusal(405, 'Only GET and POST are answered.');
    } catch (error) {
      if (response.headersSent) return void response.destroy();
      // The rest of a refused body is not read.
      response.setHeader('connection', 'close');
      await reply(response, error instanceof Refusal ? error.status : 400, {
        error: describeError(error),
      });
    }
  }

  private async get(
    route: string,
    parameters: URLSearchParams,
    response: ServerResponse,
  ): Promise<void> {
    if (route === 'download') return this.transfers.send(parameters.get('id') ?? '', response);
    if (route === 'events') {
      const client = parameters.get('client') ?? '';
      response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
      this.listeners.set(client, response);
      return void response.on(
        'close',
        () => this.listeners.get(client) === response && this.listeners.delete(client),
      );
    }
    const file = await readPageFile(route);
    if (!file) throw new Refusal(404, 'There is no such page.');
    response.writeHead(200, { 'content-type': file.type }).end(file.body);
  }

  private async post(
    route: string,
    parameters: URLSearchParams,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const answer = (value: unknown): Promise<void> => reply(response, 200, { value });
    if (route === 'upload') {
      const path = await this.transfers.receive(
        parameters.get('name') ?? '',
        boundedBody(request, MOST_UPLOAD_BYTES),
      );
      return answer(this.service.allow([path])[0]);
    }
    const body = await json(boundedBody(request, MOST_CALL_BYTES));
    if (route === 'browse') return answer(listFolder(z.string().parse(body)));
    if (route === 'choose') return answer(this.service.allow(PATHS.parse(body)));
    if (!route.startsWith('call/')) throw new Refusal(404, 'There is no such route.');
    return reply(
      response,
      200,
      this.service.call(route.slice('call/'.length), body, parameters.get('client') ?? ''),
    );
  }
}

/** The headers go out at once, which tells the page that its call has taken its turn. */
async function reply(
  response: ServerResponse,
  status: number,
  body: Reply | Promise<Reply>,
): Promise<void> {
  response.writeHead(status, { 'content-type': 'application/json' }).flushHeaders();
  response.end(JSON.stringify(await body));
}
