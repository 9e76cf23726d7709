import type { NamedPattern } from '../../../collection/querying/types.ts';
import type { Role } from '../../../common/assays.ts';
import type { Setting } from '../../../sources/patterns/listed.ts';
import type { Reading } from './roleNames.ts';

/** A pattern, and where a file had it. */
export interface PlacedPattern extends NamedPattern {
  line?: number;
  setting?: Setting;
}

/** What a table or a title says that an oligo belongs to. */
export interface Scope {
  key: string;
  /** From columns such as "assay" or "gene", which name an assay better than its oligos do. */
  names: string[];
  /** From columns such as "virus", and from titles. */
  broadNames: string[];
  /** One assay, unless the oligos' names tell of several. */
  isAssay: boolean;
  /** A column gives it both primers, so none of its oligos has a partner elsewhere. */
  isWhole: boolean;
}

/** An oligo in search of its partners. */
export interface Candidate extends PlacedPattern {
  /** Its place in the file. */
  index: number;
  /** Its place among the oligos of its scope. */
  place: number;
  name: string;
  /** Likeliest first. */
  readings: Reading[];
  scope: Scope;
}

export interface Member extends Reading {
  oligo: Candidate;
}

/** The oligos of one assay. */
export interface Group {
  stem: string;
  members: Member[];
}

export const inRole = <T extends { role: Role }>(members: T[], role: Role): T[] =>
  members.filter((member) => member.role === role);

export const hasPair = (members: { role: Role }[]): boolean =>
  members.some(({ role }) => role === 'forward') && members.some(({ role }) => role === 'reverse');

export const namesOf = (members: Member[]): string =>
  members.map(({ oligo }) => oligo.name).join(', ');
