import { counted } from '../../../common/words.ts';
import { unpackAnnotations } from '../../features/packing.ts';
import type { ParsedRecord } from '../../sequences/sequenceParser.ts';
import type { SequenceType } from '../../sequences/sequenceTyper.ts';
import { SEQUENCE_NAME } from '../fileNames.ts';
import type { InputFile } from '../listInputs.ts';
import { type ArchiveSurveyor, type Member, members, type Shelf } from '../members.ts';
import { Notices, quoted, type Wording } from '../notices.ts';
import { rolesOf } from './roles.ts';
import { interestsOf, type Reason, type Verdict, verdictsOf } from './selection.ts';
import { Survey } from './survey.ts';

const LEFT_OUT: Record<Reason, Wording> = {
  proteins: (n) =>
    `Left out ${counted(n, 'file')} of proteins beside the genomes; to read those instead, give --type protein`,
  genomes: (n) => `Left out ${counted(n, 'file')} of DNA beside the proteins`,
  parts: (n) =>
    `Left out ${counted(n, 'file')} of genes or other parts of sequences that are read whole`,
  draft: (n) =>
    `Left out ${counted(n, 'file')} with a graph or an earlier stage of an assembly that is read`,
  copy: (n) => `Left out ${counted(n, 'file')} whose sequences are read from another file`,
};
const REPEATS: Wording = (n) =>
  `Left out ${counted(n, 'record')} that another file of the same genome holds too`;
const CIRCULAR: Wording = (n) =>
  `Read ${counted(n, 'record')} as circular, because a copy that was left out says so`;
const QUALIFIED: Wording = (n) =>
  `Took source qualifiers for ${counted(n, 'record')} from a copy that was left out`;
const ANNOTATED: Wording = (n) =>
  `Took the features of ${counted(n, 'record')} from a copy that was left out`;
const NAMED_TWICE: Wording = (n) =>
  `Read ${counted(n, 'file')} with the same genomes as another that was named, or parts of them, so these count more than once; to read each once, give their folder`;
const PARTLY_SEEN: Wording = () =>
  'Looked for repeated genomes only at the start of a large tar on a pipe or in another archive; give it as a file to look through all of it';

/** Sees to it that a genome is read once, where a download or a program's output holds it in several forms. */
export class Packages implements ArchiveSurveyor {
  /** Whether any file so far is named as one of sequences. */
  namesSequences = false;
  readonly quick: boolean;
  private readonly wanted: SequenceType;
  private readonly notices: Notices;
  private readonly looking: Survey;
  private readonly featureNotices = new Map<string, Notices | undefined>();
  private readonly verdicts = new Map<string, Verdict>();

  constructor(wanted: SequenceType, quick: boolean, notices: Notices, stillWanted: () => void) {
    this.wanted = wanted;
    this.quick = quick;
    this.notices = notices;
    this.looking = new Survey(quick, stillWanted);
  }

  /** Files that were named are all read, and only warned of. */
  async surveyFiles(files: InputFile[]): Promise<void> {
    const onDisk = files.filter(({ size }) => size !== undefined);
    await this.survey(shelfOf(onDisk.filter(({ explicit }) => !explicit)));
    for (const [path, verdict] of await this.judge(
      shelfOf(onDisk.filter(({ explicit }) => explicit)),
    )) {
      const { reason, repeats } = verdict;
      if (reason === 'proteins' || reason === 'genomes') continue;
      if (reason || repeats?.size) this.notices.add(NAMED_TWICE, path);
    }
  }

  async survey(shelf: Shelf): Promise<void> {
    for (const [path, verdict] of await this.judge(shelf)) this.verdicts.set(path, verdict);
  }

  /** Whether a file is left out, which is then counted. */
  leavesOut({ path }: Member): boolean {
    const reason = this.verdicts.get(path)?.reason;
    if (reason) this.notices.add(LEFT_OUT[reason], path);
    const ofFeatures = reason === 'copy' && this.featureNotices.get(path);
    if (ofFeatures) this.notices.addAll(ofFeatures);
    return reason !== undefined;
  }

  /** For a file's batches in turn: drops what is read elsewhere, and adds what only copies say. */
  reviser({ path }: Member): (batch: ParsedRecord[]) => ParsedRecord[] {
    const { repeats, additions } = this.verdicts.get(path) ?? {};
    if (!repeats || !additions) return (batch) => batch;
    let number = -1;
    return (batch) =>
      batch.filter(({ record }) => {
        if (repeats.has(++number)) {
          this.notices.add(REPEATS, `${quoted(record.name)} in ${path}`);
          return false;
        }
        const { circular, qualifiers, annotation } = additions.get(number) ?? {};
        if (circular && !record.circular) this.notices.add(CIRCULAR, quoted(record.name));
        record.circular ||= circular ?? false;
        if (qualifiers) {
          this.notices.add(QUALIFIED, quoted(record.name));
          record.qualifiers = qualifiers;
        }
        if (annotation && !record.annotation) {
          [record.annotation] = unpackAnnotations(annotation);
          this.notices.add(ANNOTATED, record.annotation.path);
        }
        return true;
      });
  }

  private async judge(shelf: Shelf): Promise<Map<string, Verdict>> {
    const roles = rolesOf(await this.looking.paths(shelf));
    this.namesSequences ||= roles.some(({ path }) => SEQUENCE_NAME.test(path));
    if (shelf.partOf && !this.quick && roles.length > 0)
      this.notices.add(PARTLY_SEEN, shelf.partOf);
    const found = await this.looking.contents(shelf, interestsOf(roles, this.wanted));
    for (const [path, { featureNotices }] of found) this.featureNotices.set(path, featureNotices);
    return verdictsOf(roles, found, this.wanted);
  }
}

function shelfOf(files: InputFile[]): Shelf {
  return {
    paths: () => files.map(({ path }) => path),
    open: (paths) =>
      members(
        files.filter(({ path }) => paths.has(path)),
        new Notices(),
      ),
  };
}
