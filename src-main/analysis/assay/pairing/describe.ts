import { groupsOf } from '../../../common/groups.ts';
import type { Role } from '../../../common/assays.ts';
import { type Notices, quoted } from '../../../sources/files/notices.ts';
import { bareHeading } from '../../../sources/patterns/headings.ts';
import { isNumeric } from '../../../sources/patterns/listed.ts';
import { type Candidate, hasPair, type PlacedPattern } from './candidates.ts';
import { OVERRULED } from './guesses.ts';
import { bareReading, type Reading, readingsOf, sureReadingsOf } from './roleNames.ts';

const headed = (words: string): RegExp =>
  new RegExp(
    `^#?(?:\\w+[ _/])?(?:${words})s?(?:[ _]?(?:name|id|no\\.?|number|#|symbol)|/.*)?$`,
    'i',
  );
const ASSAY = headed('assay|amplicon|set|pair|test');
const TARGET = headed('target|gene|locus|marker|region|exon');
const BROAD = headed('pathogen|virus|organism|species|agent|institute|country|panel|group');
const POOL = headed('pool');
const NAME = /^#?(name|id|primer|oligo)?$/i;
const ROLE_HEADING = /role|type|direction|orientation|strand|sense|polarity|function/i;
const QUENCHER = /BHQ|BBQ|IABk|NFQ|QSY|Eclipse|Dabcyl|\W(?:TAMRA|MGB)(?![A-Z])/i;
const LONGEST_TITLE_WORDS = 4;

export const hasQuencher = ({ pattern }: PlacedPattern): boolean => QUENCHER.test(pattern);

interface Column {
  heading: string;
  /** For each oligo. */
  values: string[];
}

/** Gathers what names, columns and titles say of each oligo's role and assay. */
export function describe(patterns: PlacedPattern[], notices: Notices): Candidate[] {
  const candidates = patterns.map((pattern, index): Candidate => {
    const { name, line, setting: { section = '', sheet = '' } = {} } = pattern;
    const title = section.split(' ').length <= LONGEST_TITLE_WORDS ? section : '';
    return {
      ...pattern,
      index,
      place: index,
      name: name || (line ? `line ${line}` : pattern.pattern),
      readings: readingsOf((name ?? '').replace(/ \(\d+\)$/, '')),
      scope: {
        key: `${sheet}\n${section}`,
        names: [],
        broadNames: [title, sheet].filter(Boolean),
        isAssay: false,
        isWhole: false,
      },
    };
  });
  for (const table of groupsOf(candidates, ({ setting }) => setting?.header)) {
    const columns = columnsOf(table);
    const others = takeRoles(table, columns, notices);
    takeScopes(table, others);
  }
  for (const oligo of candidates) {
    const isSilent = oligo.readings.every(({ isDoubtful }) => isDoubtful);
    if (isSilent) oligo.readings.push(...readingsBeside(oligo));
    if (isSilent && hasQuencher(oligo))
      oligo.readings.push({ ...bareReading('probe'), stem: oligo.name });
  }
  for (const some of groupsOf(candidates, ({ scope }) => scope.key))
    for (const [place, oligo] of some.entries()) oligo.place = place;
  return candidates;
}

/** As in `>oligo7 N1 forward`, or `>N1 forward primer`. */
const readingsBeside = ({ name, setting }: Candidate): Reading[] =>
  sureReadingsOf(setting?.label ?? '').flatMap((reading) =>
    reading.stem ? [reading] : [{ ...reading, stem: name }, reading],
  );

function columnsOf(table: Candidate[]): Column[] {
  const width = table.reduce((most, { setting }) => Math.max(most, setting?.cells?.length ?? 0), 0);
  return Array.from({ length: width }, (_, index) => ({
    heading: bareHeading(table[0].setting?.header?.[index]),
    values: table.map(({ setting }) => setting?.cells?.[index] ?? ''),
  })).filter(({ values }) => values.some(Boolean));
}

function cellReadings(value: string): Reading[] {
  if (/^\(?(\+1?|plus|pos(itive)?|s)\)?$/i.test(value)) return [bareReading('forward')];
  if (/^\(?([-−–]1?|minus|neg(ative)?|as)\)?$/i.test(value)) return [bareReading('reverse')];
  return sureReadingsOf(value);
}

/** Returns the columns that give no roles. */
function takeRoles(table: Candidate[], columns: Column[], notices: Notices): Column[] {
  const roleColumns = new Map<Column, Reading[][]>();
  for (const column of columns) {
    const { heading, values } = column;
    const isHeaded = ROLE_HEADING.test(heading);
    if (!isHeaded && [ASSAY, TARGET, BROAD].some((form) => form.test(heading))) continue;
    const readings = values.map(cellReadings);
    const firsts = readings.flatMap((some) => some.slice(0, 1));
    const isFull = 2 * firsts.length > values.filter(Boolean).length && hasPair(firsts);
    if (isFull || (isHeaded && firsts.some(({ role }) => role === 'probe')))
      roleColumns.set(column, readings);
  }
  const areNamesTelling = hasPair(table.flatMap(({ readings }) => readings.slice(0, 1)));
  for (const [row, oligo] of table.entries()) {
    const cells = [...roleColumns]
      .filter(([{ values }]) => values[row] !== oligo.name)
      .map(([, readings]) => readings[row])
      .filter((readings) => readings.length > 0);
    if (cells.length === 0) continue;
    const named = oligo.readings.filter(({ isDoubtful }) => !isDoubtful);
    // A probe has a strand too, but `P1` and `P2` may be primers.
    const isNamedProbe =
      named.length > 0 &&
      named.every(({ role }) => role === 'probe') &&
      (areNamesTelling || /probe/i.test(oligo.name));
    const isProbe =
      cells.some(([{ role }]) => role === 'probe') || isNamedProbe || hasQuencher(oligo);
    const role: Role = isProbe ? 'probe' : cells[0][0].role;
    const agrees = (reading: Reading): boolean => reading.role === role;
    if (named.length > 0 && !named.some(agrees)) {
      if (areNamesTelling) notices.add(OVERRULED, quoted(oligo.name));
      oligo.readings = named.filter(({ stem }) => stem).map((reading) => ({ ...reading, role }));
    }
    oligo.readings = oligo.readings.filter(agrees);
    // An amplicon's number is never a partner of another's.
    if (!named[0]?.isTiled) oligo.readings.push(...cells.flat().filter(agrees), bareReading(role));
  }
  return columns.filter((column) => !roleColumns.has(column));
}

function takeScopes(table: Candidate[], columns: Column[]): void {
  const ranked = [ASSAY, TARGET, NAME, BROAD, POOL].flatMap((form) =>
    columns.filter(({ heading }) => form.test(heading)).map((column) => ({ ...column, form })),
  );
  let isSure = true;
  for (const { values, form } of ranked) {
    if (form === NAME && values.every((value) => !value || isNumeric(value))) continue;
    let above = '';
    const filled = values.map((value) => (above = value || above));
    // A column with a value for each oligo puts none together.
    if (3 * new Set(filled).size > 2 * table.length) continue;
    for (const [row, { scope }] of table.entries()) {
      if (!filled[row]) continue;
      scope.key += `\n${filled[row]}`;
      scope.isAssay ||= form === ASSAY;
      if (form === BROAD) scope.broadNames.unshift(filled[row]);
      else if (form !== POOL) scope.names.push(filled[row]);
    }
    // A merged cell whose text is not in its first row was filled down wrongly.
    isSure &&= values[0] !== '';
  }
  for (const some of groupsOf(table, ({ scope }) => scope.key)) {
    const isWhole = isSure && hasPair(some.flatMap(({ readings }) => readings.slice(0, 1)));
    for (const { scope } of some) scope.isWhole = isWhole && scope.names.length > 0;
  }
}
