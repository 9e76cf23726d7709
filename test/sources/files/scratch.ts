import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { readInputs } from '../../../src-main/sources/readInputs.ts';
import type { ReadOptions } from '../../../src-main/sources/records.ts';
import { writeFiles } from '../../support/files.ts';
import { drain } from '../history/drain.ts';

export type Content = string | Uint8Array;

const root = mkdtempSync(join(tmpdir(), 'ambit-inputs-'));
afterAll(() => rmSync(root, { recursive: true }));

export function folderOf(files: Record<string, Content>): string {
  const folder = mkdtempSync(join(root, 'case-'));
  writeFiles(folder, files);
  return folder;
}

export const fileOf = (content: Content, name = 'input') =>
  join(folderOf({ [name]: content }), name);

export const read = (paths: string | string[], options: ReadOptions = {}) =>
  drain(readInputs([paths].flat(), options));

export const readContent = (content: Content, name?: string, options?: ReadOptions) =>
  read(fileOf(content, name), options);

/** What a command, given as words between spaces, writes for an input. */
export function filtered(command: string, input: Content = '', cwd?: string): Buffer {
  const [tool, ...args] = command.split(' ');
  const { stdout, stderr, status } = spawnSync(tool, args, { input, cwd, maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${command}: ${stderr}`);
  return stdout;
}

/** The bytes in chunks whose sizes go round and round. */
export async function* inChunks(bytes: Buffer, sizes: number[]): AsyncGenerator<Buffer> {
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    yield bytes.subarray(at, (at += sizes[turn % sizes.length]));
  }
}

export const utf16 = (text: string) => Buffer.from(text, 'utf16le');
