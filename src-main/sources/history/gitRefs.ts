import { AmbitError, UsageError } from '../../common/errors.ts';
import type { GitSelection } from '../records.ts';
import { asInput, gitLines } from './gitProcess.ts';
import { listed } from './gitWords.ts';

/** In the order in which git tries them for a short name. */
const NAMESPACES = ['refs/tags/', 'refs/heads/', 'refs/remotes/'];
const USUAL_HEADS = ['refs/heads/main', 'refs/heads/master', 'refs/remotes/origin/HEAD'];
const RANGE = /\.\.|^\^|\^([!@]|-\d*)$/;
/** Searches of messages, and dates, which may hold any signs. */
const FREE_TEXT = /^:\/.*|\{[^}]*\}/gs;

export interface Tips {
  /** The commit that says what is current. */
  head: string;
  /** The commits to read from, the head among them. */
  tips: string[];
  /** Every tag and branch that leads to a commit, read or not. */
  names: [name: string, commit: string][];
}

interface NamedRef {
  fullName: string;
  /** Without its namespace. */
  name: string;
  commit: string | undefined;
}

export async function resolveTips(
  { repository, ref = [], all }: GitSelection,
  notices: string[],
): Promise<Tips> {
  const given = [ref].flat();
  const wanted = given.length > 0 ? given : ['HEAD'];
  const refs = await listRefs(repository);
  const sound = refs.filter(({ commit }) => commit !== undefined);
  const names = shortNames(sound);
  const unknown = (name: string, advice = ''): AmbitError =>
    new AmbitError(`${repository}: "${name}" names no commit in this repository.${advice}`);

  for (const name of wanted) {
    refuseRange(name);
    if (/[\n\0]/.test(name)) throw unknown(name);
    const [taken, other] = sound.filter((one) => one.name === name);
    if (other && other.commit !== taken.commit) {
      notices.push(`"${name}" is taken as ${taken.fullName}; ${other.fullName} is another commit`);
    }
  }
  const tips = (await commitsOf(repository, wanted)).map((commit, index) => {
    if (commit !== undefined) return commit;
    const name = wanted[index];
    if (name === '--all') throw unknown(name, ' For every branch and tag, give --all by itself.');
    const likeliest = given.length === 0 ? likeliestHead(sound) : undefined;
    if (likeliest?.commit === undefined) throw unknown(name);
    if (!all) throw unknown(name, ` Give --ref, such as ${likeliest.name}, or --all.`);
    notices.push(
      `HEAD names no commit, so ${likeliest.name} says what is current; --ref chooses another`,
    );
    return likeliest.commit;
  });
  if (!all) return { head: tips[0], tips, names };
  const unsound = refs.flatMap(({ name, commit }) => (commit === undefined ? name : []));
  if (unsound.length > 0) notices.push(`skipped refs that lead to no commit: ${listed(unsound)}`);
  return { head: tips[0], tips: [...tips, ...names.map(([, commit]) => commit)], names };
}

function refuseRange(ref: string): void {
  if (!RANGE.test(ref.replace(FREE_TEXT, ''))) return;
  throw new UsageError(
    `"${ref}" is a range, but a history is read from its start. Give --ref the commit where it ends, then narrow a query with --at or --where 'date>=…'.`,
  );
}

async function listRefs(repository: string): Promise<NamedRef[]> {
  const command = ['for-each-ref', '--format=%(objectname) %(refname)', ...NAMESPACES];
  const lines = (await gitLines(repository, command)).map((line) => line.split(' '));
  const commits = await lookUp(
    repository,
    lines.map(([object]) => peeled(object)),
  );
  return NAMESPACES.flatMap((namespace) =>
    lines.flatMap(([, fullName], index) =>
      fullName.startsWith(namespace)
        ? { fullName, name: fullName.slice(namespace.length), commit: commits[index] }
        : [],
    ),
  );
}

/** As in git, a branch whose name a tag has too is `heads/NAME`. */
function shortNames(refs: NamedRef[]): Tips['names'] {
  const names = new Map<string, string>();
  for (const { fullName, name, commit } of refs) {
    if (commit) names.set(names.has(name) ? fullName.slice('refs/'.length) : name, commit);
  }
  return [...names];
}

function likeliestHead(refs: NamedRef[]): NamedRef | undefined {
  const starts = [...NAMESPACES.slice(1), ''];
  return [
    ...USUAL_HEADS.map((usual) => refs.find(({ fullName }) => fullName === usual)),
    ...starts.map((start) => refs.find(({ fullName }) => fullName.startsWith(start))),
  ].find(Boolean);
}

/** In two steps, since `:/text` would take a suffix for more of its text. */
async function commitsOf(repository: string, refs: string[]): Promise<(string | undefined)[]> {
  const objects = await lookUp(repository, refs);
  // A short hash that several objects share may still be that of only one commit.
  return lookUp(
    repository,
    refs.map((ref, index) => peeled(objects[index] ?? ref)),
  );
}

const peeled = (name: string): string => `${name}^{commit}`;

async function lookUp(repository: string, names: string[]): Promise<(string | undefined)[]> {
  const command = ['cat-file', '--batch-check=%(objectname)', '--buffer'];
  const answers = await gitLines(repository, command, asInput(names));
  return answers.map((answer) => (/^[\da-f]+$/.test(answer) ? answer : undefined));
}
