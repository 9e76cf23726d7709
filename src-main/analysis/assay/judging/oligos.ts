import type { Collection } from '../../../collection/querying/collection.ts';
import { resolveOptions, toQuestion } from '../../../collection/querying/options.ts';
import { type ReadPattern, readPattern } from '../../../collection/querying/readPattern.ts';
import { type Assay, type Oligo, type Role, roleName, ROLES } from '../../../common/assays.ts';
import { UsageError } from '../../../common/errors.ts';
import { mostEdits } from '../../../common/limits.ts';
import { basesOf } from '../../../engine/query/alphabets.ts';
import type { Question } from '../../../engine/query/hits.ts';
import { quoted } from '../../../sources/files/notices.ts';

/** An oligo as it is searched. */
export interface SoughtOligo extends Oligo {
  role: Role;
  alternative: number;
  /** The most that a site may have. */
  edits: number;
  /** Its length, where a code counts for less than a base. */
  weight: number;
}

/** Forward, reverse, then probe. `notice` is told what each one's spelling dropped. */
export function readOligos(
  assay: Assay,
  edits: number,
  notice: (text: string, oligo: string) => void,
): SoughtOligo[] {
  for (const role of ['forward', 'reverse'] as const)
    if (assay[role].length === 0)
      throw new UsageError(`The assay ${quoted(assay.name)} has no ${role} primer.`);
  return ROLES.flatMap((role) =>
    assay[role].map(({ name, sequence: written }, alternative) => {
      const { text: sequence, notices } = read(written, labelOf({ name, role }, assay.name));
      for (const text of notices) notice(text, name);
      return {
        name,
        sequence,
        role,
        alternative,
        edits: Math.min(edits, mostEdits(sequence.length)),
        weight: [...sequence].reduce(
          (sum, code) => sum + 1 - Math.log2(basesOf(code).length) / 2,
          0,
        ),
      };
    }),
  );
}

/** To start a sentence with. */
export function labelOf(
  { name, role }: Pick<SoughtOligo, 'name' | 'role'>,
  assay?: string,
): string {
  if (name !== role) return `The ${roleName(role)} ${quoted(name)}`;
  return `The ${roleName(role)}${assay === undefined ? '' : ` of ${quoted(assay)}`}`;
}

function read(written: string, label: string): ReadPattern {
  try {
    return readPattern(written, 'dna', { literal: false, ignoreCase: false });
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${label}: ${error.message}`) : error;
  }
}

/** For the matches of some letters in every record, on both strands and without flanks. */
export function questionFor(
  collection: Collection,
  { sequence, edits }: Pick<SoughtOligo, 'sequence' | 'edits'>,
  checkpoint: () => void,
): Question {
  const options = resolveOptions({ left: 0, right: 0, edits }, 'dna');
  return toQuestion(collection, sequence, options, checkpoint);
}
