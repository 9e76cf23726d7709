import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { AmbitError } from '../../common/errors.ts';
import { ByteReader } from '../files/byteReader.ts';

/**
 * Only plumbing commands are used, which ignore hooks, filters, textconv and signatures. That
 * leaves the pager, the file monitor that reading the index starts, and a partial clone's fetches.
 */
const INERT_ARGUMENTS = ['--no-pager', '--no-replace-objects', '-c', 'core.fsmonitor='];
const INERT_ENVIRONMENT = {
  GIT_NO_LAZY_FETCH: '1',
  // An empty list, for releases of git that lack the variable above. It overrides any config.
  GIT_ALLOW_PROTOCOL: '',
  GIT_OPTIONAL_LOCKS: '0',
  GIT_TERMINAL_PROMPT: '0',
  // Without this, git makes a system call for each commit that it prints.
  GIT_FLUSH: '0',
  LC_ALL: 'C',
};
const KEPT_ERROR_CHARACTERS = 2000;

/** Git needed an object that a partial clone would have to fetch. */
export class NotFetched extends AmbitError {}

export interface GitProcess {
  /** Throws at its end if git failed. */
  output: ByteReader;
  /** Ends git if it still runs. Always to be called. */
  stop(): Promise<void>;
}

export function startGit(repository: string, command: string[], input = ''): GitProcess {
  // Variables such as GIT_DIR would point git at another repository, or change what it prints.
  const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_/i.test(name));
  const child = spawn('git', ['-C', resolve(repository), ...INERT_ARGUMENTS, ...command], {
    env: { ...Object.fromEntries(inherited), ...INERT_ENVIRONMENT },
    windowsHide: true,
  });
  let errors = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    errors = (errors + text).slice(-KEPT_ERROR_CHARACTERS);
  });
  // When git leaves before reading its input, its exit status tells why.
  child.stdin.on('error', () => undefined).end(input);
  const failure = new Promise<string | undefined>((settle) => {
    child.on('error', ({ message }) => {
      settle(`git could not be started; check that it is installed and on PATH (${message})`);
    });
    child.on('close', (status, signal) => {
      const ending = `git ${command[0]} ended with ${signal ?? `status ${status}`}`;
      settle(status === 0 ? undefined : explain(errors) || ending);
    });
  });
  async function* chunks(): AsyncGenerator<Buffer> {
    yield* child.stdout;
    const cause = await failure;
    if (cause === undefined) return;
    if (!errors.includes('promisor remote')) throw new AmbitError(`${repository}: ${cause}.`);
    throw new NotFetched(
      `${repository}: this partial clone lacks the lists of files in old commits, and Ambit never fetches. Clone it without --filter.`,
    );
  }
  return {
    output: new ByteReader(chunks()),
    async stop() {
      child.stdout.destroy();
      if (child.pid !== undefined) child.kill();
      await failure;
    },
  };
}

function explain(errors: string): string {
  const lines = errors.trim().replace(/^(fatal|error|warning): |\.$/gm, '');
  return lines.replace(/\s*\n\s*/g, '; ');
}

/** The output of a command, cut at each `delimiter`. */
export async function* gitFields(
  repository: string,
  command: string[],
  delimiter: '\0' | '\n',
  input?: string,
): AsyncGenerator<Buffer> {
  const git = startGit(repository, command, input);
  try {
    for (let field; (field = await git.output.field(delimiter.charCodeAt(0)));) yield field;
  } finally {
    await git.stop();
  }
}

/** A short output, whole. */
export async function gitLines(
  repository: string,
  command: string[],
  input?: string,
): Promise<string[]> {
  const lines: string[] = [];
  for await (const line of gitFields(repository, command, '\n', input)) lines.push(line.toString());
  return lines;
}

export const asInput = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');
