import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { basename, delimiter } from 'node:path';
import { Random } from '../../src-main/sources/simulated/random.ts';
import { writeRepository } from '../support/simulatedRepository.ts';
import { LAUNCHER, run } from '../support/tools.ts';
import { at, folder } from './data.ts';
import { alternate, median, report, timed } from './measure.ts';

const TERMS = 20;
const COMMON_TERM = 'deprecated';

const git = (repository, ...args) =>
  execFileSync('git', ['-C', repository, ...args], { encoding: 'utf8', maxBuffer: 2 ** 30 }).trim();
const succeeds = (repository, ...args) =>
  spawnSync('git', ['-C', repository, ...args]).status === 0;
const rowsOf = (jsonl) =>
  jsonl
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Timed by a shell, since starting a command from this large process costs a fifth of a query. */
async function timedByShell(...command) {
  const { stdout, stderr } = await timed('bash', [
    '-c',
    'TIMEFORMAT=%R; time "$@"',
    'bash',
    ...command,
  ]);
  return { stdout, seconds: Number(stderr.trim().split('\n').at(-1)) };
}

/** 6,000 commits in a line, each rewording a line in two of 150 files. */
function simulatedRepository() {
  const random = new Random(3);
  const word = () =>
    Array.from({ length: 3 + random.below(9) }, () => random.pick([...'aeiostnrldm'])).join('');
  const words = [COMMON_TERM, ...Array.from({ length: 6000 }, word)];
  const line = () => Array.from({ length: 8 }, () => random.pick(words)).join(' ');
  const files = Array.from({ length: 150 }, () => Array.from({ length: 150 }, line));
  let tree = Object.fromEntries(files.map((lines, i) => [`${i % 10}/${i}.txt`, lines.join('\n')]));
  const commits = Array.from({ length: 6000 }, (_, commit) => {
    tree = { ...tree };
    for (const i of [random.below(files.length), random.below(files.length)]) {
      files[i][random.below(files[i].length)] = line();
      tree[`${i % 10}/${i}.txt`] = files[i].join('\n');
    }
    return { parents: commit > 0 ? [commit - 1] : [], tree };
  });
  const repository = writeRepository(folder, commits).folder;
  git(repository, 'repack', '-adfq');
  return repository;
}

/** Drawn evenly from the distinct words of eight letters or more in the last commit. */
function sampleTerms(repository) {
  const words = [
    ...new Set(git(repository, 'grep', '-Ih', '', 'HEAD').match(/\b[a-z]{8,}\b/g)),
  ].sort();
  const random = new Random(1);
  return Array.from({ length: TERMS }, () => words.splice(random.below(words.length), 1)[0]);
}

/** Why git's oldest commit is not ours. Git itself must bear out that ours introduced the term. */
function explain(repository, term, ours, listed) {
  const holds = (commit) => succeeds(repository, 'grep', '-qIF', term, commit);
  const descends = (commit, from) =>
    succeeds(repository, 'merge-base', '--is-ancestor', from, commit);
  const [, ...parents] = git(repository, 'rev-list', '--parents', '-1', ours).split(' ');
  assert.ok(holds(ours) && !parents.some(holds));
  assert.ok(!listed.some((commit) => commit !== ours && descends(ours, commit) && holds(commit)));
  const oldest = listed.at(-1);
  if (parents.length > 1) return 'a merge introduced it, and git log -S shows no merges';
  if (!holds(oldest)) return "git's commit has it in no text file";
  if (descends(oldest, ours)) return "git's commit descends from ours, but was committed earlier";
  const authored = (commit) => Number(git(repository, 'log', '-1', '--format=%at', commit));
  assert.ok(authored(ours) <= authored(oldest));
  return 'two branches introduced it; ours was not written later, but git lists the other last';
}

async function compare(name, repository) {
  const collection = at(`history-${name}.ambit`);
  const ambit = (...args) => timedByShell(process.execPath, LAUNCHER, ...args);
  const built = await ambit('index', '--git', repository, '-o', collection);
  console.log(`${name}: ${git(repository, 'rev-list', '--count', 'HEAD')} commits`);
  report(`${name}: build`, built.seconds, 's');
  const measured = [];
  for (const term of [...sampleTerms(repository), COMMON_TERM]) {
    const [ours, theirs] = await alternate(
      3,
      () => ambit('query', collection, term, '--format', 'jsonl'),
      () => timedByShell('git', '-C', repository, 'log', '-S', term, '--format=%H'),
    );
    const listed = theirs.stdout.trim().split('\n');
    const [{ introduced }] = rowsOf(
      run(['query', collection, term, '-l', '0', '--format', 'jsonl']),
    );
    const agrees = introduced === listed.at(-1);
    if (!agrees) console.log(`  ${term}: ${explain(repository, term, introduced, listed)}`);
    measured.push({
      ours: ours.seconds,
      theirs: theirs.seconds,
      rows: rowsOf(ours.stdout).length,
      agrees,
    });
  }
  const common = measured.pop();
  const ratios = measured.map(({ ours, theirs }) => ours / theirs);
  const middle = (field) => median(measured.map((one) => one[field]));
  report(
    `${name}: terms whose introduced is git log -S's oldest commit`,
    measured.filter(({ agrees }) => agrees).length,
    `of ${TERMS}`,
  );
  report(
    `${name}: a query with all its fields, median (${middle('rows')} rows)`,
    middle('ours'),
    's',
  );
  report(`${name}: git log -S, median`, middle('theirs'), 's');
  report(`${name}: the query against git log -S, median`, median(ratios), '×', { most: 0.25 });
  report(`${name}: the same for the slowest term`, Math.max(...ratios), '×');
  report(
    `${name}: the same for "${COMMON_TERM}" (${common.rows} rows)`,
    common.ours / common.theirs,
    '×',
    { most: 0.25 },
  );
  report(`${name}: its lineage`, (await ambit('lineage', collection, COMMON_TERM)).seconds, 's');
}

export async function histories() {
  const given = process.env.AMBIT_BENCH_REPOSITORIES?.split(delimiter);
  for (const repository of given ?? []) await compare(basename(repository), repository);
  if (given) return;
  console.log('AMBIT_BENCH_REPOSITORIES names no clone, so a simulated repository stands in.');
  await compare('simulated', simulatedRepository());
}
