import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { basename, join, sep } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Server } from '../../src-main/server/server.ts';
import { canLink, linkFolder, writeFiles } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';

const home = scratch();
const server = new Server(home);
const url = new URL(await server.listen());
afterAll(() => server.close());

function send(path, { method = 'GET', headers = {}, body = '' } = {}) {
  return new Promise((resolve, reject) => {
    const sent = request(
      { host: url.hostname, port: url.port, path, method, headers, agent: false },
      async (response) => {
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text: (await response.toArray()).join(''),
        });
      },
    );
    sent.on('error', reject).end(body);
  });
}

const post = (route, body, headers = {}) =>
  send(url.pathname + route, { method: 'POST', body, headers });

test('the page is served on loopback with a strict policy', async () => {
  const { status, headers } = await send(url.pathname);
  expect([url.hostname, status]).toEqual(['127.0.0.1', 200]);
  expect(headers['content-security-policy']).toMatch(
    /^default-src 'none'; script-src 'self'; style-src 'self';/,
  );
  expect(
    (
      await send(url.pathname, {
        headers: { host: 'localhost:9000', origin: 'http://localhost:9000' },
      })
    ).status,
  ).toBe(200);
});

test.each([
  ['no token', '/', {}, 401],
  ['a wrong token', `/${'0'.repeat(48)}/`, {}, 401],
  ['a foreign Host', url.pathname, { host: 'ambit.example' }, 403],
  ['a Host that only starts like loopback', url.pathname, { host: 'localhost.example' }, 403],
  ['a foreign Origin', url.pathname, { origin: 'http://ambit.example' }, 403],
  ['the Origin of another local page', url.pathname, { origin: 'http://127.0.0.1:1' }, 403],
  ['a path out of the page', `${url.pathname}../main/cli.js`, {}, 404],
])('a request with %s is refused', async (_, path, headers, status) => {
  expect((await send(path, { headers })).status).toBe(status);
});

test('a call that is too large or is not JSON is refused, and the server lives on', async () => {
  expect((await post('call/snapshot', '', { 'content-length': '99000000' })).status).toBe(413);
  expect((await post('call/snapshot', '{')).status).toBe(400);
  expect(JSON.parse((await post('call/snapshot', '{}')).text)).toEqual({
    value: { projects: [], recent: [] },
  });
});

test("an upload stays in the server's own folder, whatever its name", async () => {
  const { value } = JSON.parse((await post('upload?name=../../x.fa', '>a\nACGT\n')).text);
  expect([
    value.startsWith(join(home, 'transfers', sep)),
    basename(value),
    readFileSync(value, 'utf8'),
  ]).toEqual([true, '.._.._x.fa', '>a\nACGT\n']);
});

test('a port that is in use is named', async () => {
  await expect(new Server(scratch()).listen(Number(url.port))).rejects.toThrow(
    `Port ${url.port} is in use`,
  );
});

test.skipIf(!canLink)('a folder is listed although links in it loop or lead nowhere', async () => {
  const folder = scratch();
  writeFiles(folder, { 'a.fa': '', 'real/b.fa': '' });
  const targets = { loop: 'loop', gone: 'nowhere', through: 'a.fa/x', linked: 'real' };
  for (const [name, target] of Object.entries(targets))
    linkFolder(join(folder, target), join(folder, name));
  const { entries } = JSON.parse((await post('browse', JSON.stringify(folder))).text).value;
  expect(entries.map(({ name, isFolder }) => name + (isFolder ? '/' : ''))).toEqual([
    'linked/',
    'real/',
    'a.fa',
    'gone',
    'loop',
    'through',
  ]);
});
