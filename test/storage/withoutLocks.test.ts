// Lustre without `flock` answers every request for a lock with ENOSYS, and NFS without lockd with ENOLCK.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readInfo } from '../../src-main/collection/querying/info.ts';
import { build } from '../../src-main/library.ts';
import { hasEnded, newClaim } from '../../src-main/storage/locks/claims.ts';
import { isLocalMount } from '../../src-main/storage/locks/systemLock.ts';
import { fasta, genomes, writeFiles } from '../support/files.ts';
import { collectionOf, scratch } from '../support/scratch.ts';
import { ambit, LAUNCHER, onPath, ROOT, run, serving } from '../support/tools.ts';

const REFUSE_LOCKS = `
  #define _GNU_SOURCE
  #include <errno.h>
  #include <sys/syscall.h>
  #include <unistd.h>
  int fcntl(int file, int command, void *argument) {
    int isLock = (command >= 5 && command <= 7) || (command >= 36 && command <= 38);
    if (!isLock) return syscall(SYS_fcntl, file, command, argument);
    errno = REFUSAL;
    return -1;
  }
  int fcntl64(int file, int command, void *argument) { return fcntl(file, command, argument); }`;

const records = genomes(6, 400);
const [input] = writeFiles(scratch(), { 'in.fa': fasta(records) });
const claimsIn = (path) => readdirSync(path).filter((name) => name.startsWith('write.lock.'));

describe.skipIf(process.platform !== 'linux' || !onPath('cc')).each(['ENOSYS', 'ENOLCK'])(
  'where locks fail with %s',
  (refusal) => {
    let library;
    function lockless() {
      if (!library) {
        library = join(scratch(), 'refuse.so');
        const flags = ['-shared', '-fPIC', `-DREFUSAL=${refusal}`, '-xc', '-', '-o', library];
        execFileSync('cc', flags, { input: REFUSE_LOCKS });
      }
      return { env: { ...process.env, LD_PRELOAD: library } };
    }

    /** An append that waits for its input. */
    async function writer(path) {
      const args = [LAUNCHER, 'index', '-', '-o', path, '--append'];
      const child = spawn(process.execPath, args, lockless());
      const ended = once(child, 'exit').then(([status]) => status);
      await expect
        .poll(() => readdirSync(path), { timeout: 60_000 })
        .toContain('collection.sqlite.partial');
      expect(claimsIn(path)).toEqual([expect.stringContaining('.none.')]);
      return { child, ended };
    }

    test('a lone writer builds, appends and merges, and readers read', async () => {
      const path = join(scratch(), 'c.ambit');
      run(['index', input, '-o', path], lockless());
      run(['index', input, '-o', path, '--append'], lockless());
      run(['optimize', path], lockless());
      expect(run(['verify', path], lockless())).toContain('is intact');
      expect(run(['query', path, 'ACG'], lockless())).toBe(run(['query', path, 'ACG']));
      expect([readInfo(path).records, readdirSync(path).length]).toEqual([12, 3]);
    });

    test('a second writer is refused, with or without locks of its own', async () => {
      const path = await collectionOf(records);
      const { child, ended } = await writer(path);
      for (const options of [lockless(), {}])
        expect(ambit(['optimize', path], options).stderr).toContain(`process ${child.pid} on`);
      child.stdin.end(readFileSync(input));
      expect([await ended, readInfo(path).records, claimsIn(path)]).toEqual([0, 12, []]);
    });

    test('a killed writer holds nobody up', async () => {
      const path = await collectionOf(records);
      const { child, ended } = await writer(path);
      child.kill('SIGKILL');
      await ended;
      run(['index', input, '-o', path, '--append'], lockless());
      expect([readInfo(path).records, claimsIn(path)]).toEqual([12, []]);
    });

    test('of writers that start together, none loses records that it reported', async () => {
      const path = await collectionOf(records);
      const args = [LAUNCHER, 'index', input, '-o', path, '--append'];
      const ends = Array.from({ length: 6 }, () =>
        once(spawn(process.execPath, args, lockless()), 'exit'),
      );
      const done = (await Promise.all(ends)).filter(([status]) => status === 0).length;
      expect(readInfo(path).records).toBe(6 * (1 + done));
      expect(run(['verify', path])).toContain('is intact');
    });

    test('two servers share a released project.sqlite, and keep each other’s changes', async () => {
      const home = scratch();
      cpSync(join(ROOT, 'test/fixtures/format-1/project.sqlite'), join(home, 'project.sqlite'));
      const env = { ...lockless().env, AMBIT_HOME: home };
      const servers = [await serving(['serve'], env), await serving(['serve'], env)];
      for (const [i, name] of ['A', 'B', 'C'].entries())
        await servers[i % 2].call('createProject', { name });
      const { projects } = await servers[1].call('snapshot');
      await Promise.all(servers.map(({ stop }) => stop()));
      expect(projects.map(({ name }) => name)).toEqual(['Assays', 'A', 'B', 'C']);
      expect(projects[0].savedQueries).toHaveLength(1);
    });
  },
);

test('a writer on another machine is never taken for dead, and its claim is named', async () => {
  const path = await collectionOf(records);
  const claim = join(path, 'write.lock.none.4194304.0a.1.node17');
  writeFileSync(claim, '');
  expect(ambit(['optimize', path]).stderr).toContain(
    `process 4194304 on node17; if that was killed, delete ${claim}.`,
  );
});

test('a writer whose claim is deleted changes nothing', async () => {
  const output = await collectionOf(records);
  const onProgress = () => claimsIn(output).forEach((name) => rmSync(join(output, name)));
  await expect(build({ inputs: [input], output, append: true }, { onProgress })).rejects.toThrow(
    'was taken away',
  );
  expect(readInfo(output).records).toBe(6);
});

test('holding a lock shows that another writer is gone only as far as the lock reaches', () => {
  const ended = (reach, host = newClaim(reach).host) =>
    hasEnded({ ...newClaim(reach), host }, newClaim(reach));
  expect([
    ended('everywhere', 'other'),
    ended('machine'),
    ended('machine', 'other'),
    ended('none'),
  ]).toEqual([true, true, false, false]);
  const mounts = [
    '/dev/sda1 / ext4 rw 0 0',
    'fs:/a /scratch lustre rw,localflock 0 0',
    'fs:/b /scratch/my\\040lab nfs4 rw,local_lock=none 0 0',
    'fs:/c /home nfs rw,nolock,local_lock=all 0 0',
  ].join('\n');
  const folders = ['/tmp', '/scratch', '/scratch/my lab/a', '/scratchy', '/home/a'];
  expect(folders.filter((folder) => isLocalMount(folder, mounts))).toEqual(['/scratch', '/home/a']);
});
