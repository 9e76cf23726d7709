import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import type { TextType } from '../../engine/letters.ts';
import { looksLikeMediaWiki } from '../history/mediaWiki.ts';
import type { ReadOptions } from '../records.ts';
import {
  COMPANION_NAME,
  NUCLEOTIDE_NAME,
  OTHER_SEQUENCE_NAME,
  PROTEIN_NAME,
  REPORT_NAME,
  SEQUENCE_NAME,
  TABLE_NAME,
  WEB_PAGE_NAME,
} from './fileNames.ts';
import {
  documentKind,
  HEAD_BYTES,
  isBareSequence,
  isTable,
  isTextDocument,
  isWebPage,
  unreadKind,
} from './formats.ts';
import type { Member } from './members.ts';
import { type Notices, quoted, type Wording } from './notices.ts';
import { type SequenceFormat, sequenceFormat } from './sequenceFormats.ts';

/** `bare` is a sequence with no header, and `report` the metadata of a package. */
export type Format = SequenceFormat | 'bare' | 'mediaWiki' | 'text' | 'report';

const NOT_SEQUENCES: Wording = (n) => `Skipped ${counted(n, 'file')} without sequences`;
const NOT_TEXT: Wording = (n) => `Skipped ${counted(n, 'file')} without plain text`;
const OTHER_TYPE: Wording = (n) => `Skipped ${counted(n, 'file')} of the other sequence type`;
const UNREAD: Wording = (n) =>
  `Skipped ${counted(n, 'sequence file')} in a format that is not read; convert to FASTA to include`;
const TABLES: Wording = (n) =>
  `Skipped ${counted(n, 'table')}; to join one to the records, give it with --metadata`;
const TABLE_AS_TEXT: Wording = (n) =>
  `Indexed ${counted(n, 'table')} as text; to join a table to sequences, give it with --metadata`;
const BARE_AS_TEXT: Wording = (n) =>
  `Indexed ${counted(n, 'file')} of bare sequence letters as text; to read one as a sequence, name it and give --type dna or --type protein`;

const AS_TEXT = 'To index it as plain text, give --type text.';
const AS_METADATA = 'To join a table to the records, give it with --metadata.';

/** Decides for each file whether it is read and how, skipped, or refused. */
export class Triage {
  /** Whether the collection is one of sequences; unknown until a file shows it. */
  ofSequences: boolean | undefined;
  private readonly forced: TextType | undefined;
  private readonly takesReports: boolean;
  private readonly several: boolean;
  private readonly notices: Notices;
  private readonly anySequences: () => Promise<boolean>;

  /** `anySequences` looks at the files still to come. */
  constructor(
    { type, expectedType, onReport }: ReadOptions,
    fileCount: number,
    notices: Notices,
    anySequences: () => Promise<boolean>,
  ) {
    this.forced = type;
    this.takesReports = onReport !== undefined;
    this.several = fileCount > 1;
    this.notices = notices;
    this.anySequences = anySequences;
    const known = type ?? expectedType;
    this.ofSequences = known && known !== 'text';
  }

  /** Undefined for a file to skip. */
  async formatOf(member: Member): Promise<Format | undefined> {
    const { path, name, head, explicit } = member;
    if (isTextDocument(head, name) && !SEQUENCE_NAME.test(name))
      return this.placeText(member, false);
    const asText = this.forced === 'text';
    const format = asText ? undefined : sequenceFormat(head, name);
    if (format) return this.isOfOtherType(member) ? this.skip(OTHER_TYPE, member) : format;

    const meant = !asText && SEQUENCE_NAME.test(name);
    const unread = asText ? undefined : unreadKindOf(member);
    if (unread && !explicit && !meant) return this.skipUnread(member, unread);
    const fault = unread
      ? `is ${unread}, which Ambit does not read. Convert it to FASTA.${head.includes('\0') ? '' : ` ${AS_TEXT}`}`
      : this.faultOf(member, meant);
    if (fault && (explicit || meant)) throw new AmbitError(`${path} ${fault}`);
    if (fault) return this.skip(this.ofSequences ? NOT_SEQUENCES : NOT_TEXT, member);
    const isWiki = looksLikeMediaWiki(head);
    const isBare = !isWiki && mayBeLetters(member);
    if (this.forced && this.ofSequences && isBare && (explicit || meant)) return 'bare';
    if ((meant || (!asText && explicit && OTHER_SEQUENCE_NAME.test(name))) && !isWiki) {
      const hint = isBare ? 'Add a ">name" line, or give --type.' : AS_TEXT;
      const [firstLine] = head.trim().split(/[\r\n]/, 1);
      throw new AmbitError(
        `${path} is not FASTA, FASTQ or GenBank, nor another format that Ambit reads: it starts with ${quoted(firstLine)}, not with a header line. ${hint}`,
      );
    }
    return this.placeText(member, isWiki);
  }

  /** To be told before a file's first record, since a GFF or GFA file need not have any. */
  admitSequences({ path }: Member): void {
    if (this.ofSequences === false) {
      throw new AmbitError(
        `${path} holds sequences, and a collection cannot mix text and sequences. ${AS_TEXT}`,
      );
    }
    this.ofSequences = true;
  }

  skipSequenceless(member: Member): void {
    this.skip(NOT_SEQUENCES, member);
  }

  private async placeText(member: Member, isWiki: boolean): Promise<Format | undefined> {
    const { path, name, head, explicit, piped } = member;
    const isCompanion = COMPANION_NAME.test(name);
    // What follows on a pipe cannot be searched for sequences first, so there the name must do.
    if (this.ofSequences === undefined && piped && isCompanion && !(await this.anySequences())) {
      return this.skip(NOT_SEQUENCES, member);
    }
    this.ofSequences ??= await this.anySequences();
    if (this.forced === 'text') return isWiki ? 'mediaWiki' : 'text';
    const bare = !isCompanion && isBareSequence(head);
    const table = TABLE_NAME.test(name) || (!isCompanion && !bare && isTable(head));
    if (!this.ofSequences) {
      if (isWiki) return 'mediaWiki';
      if (table || bare) this.notices.add(table ? TABLE_AS_TEXT : BARE_AS_TEXT, path);
      return 'text';
    }
    if (!explicit) {
      if (this.takesReports && REPORT_NAME.test(name)) return 'report';
      if (bare) return this.skipUnread(member, 'a run of letters without a header line');
      return this.skip(table && !isCompanion ? TABLES : NOT_SEQUENCES, member);
    }
    if (isCompanion && this.several) return this.skip(table ? TABLES : NOT_SEQUENCES, member);
    if (table) throw new AmbitError(`${path} is a table, not sequences. ${AS_METADATA}`);
    const hint = bare
      ? 'To read its letters as a sequence, give --type dna or --type protein.'
      : 'To skip such files, give their folder.';
    throw new AmbitError(
      `${path} is text, not FASTA or another sequence format, and a collection cannot mix text and sequences. ${hint}`,
    );
  }

  /** Genome downloads hold both types, and --type chooses between them. */
  private isOfOtherType({ name, explicit }: Member): boolean {
    const otherType = this.forced === 'dna' ? PROTEIN_NAME : NUCLEOTIDE_NAME;
    return this.forced !== undefined && !explicit && otherType.test(name);
  }

  /** Why a file that holds no sequences cannot be text either. */
  private faultOf({ head, name, explicit }: Member, meant: boolean): string | undefined {
    const blank =
      this.forced === 'text' ? head === '' : head.length < HEAD_BYTES && head.trim() === '';
    if (blank && (explicit || meant)) return 'is empty.';
    const document = documentKind(head);
    if (document) {
      const hint = /\.xlsx$/i.test(name) ? ` ${AS_METADATA}` : '';
      return `is ${document}, which Ambit does not read. Save its content as plain text or FASTA.${hint}`;
    }
    if (head.includes('\0')) return 'is a binary file, neither sequences nor text.';
    if (this.forced === 'text') return undefined;
    if (isWebPage(head) && (meant || (explicit && !WEB_PAGE_NAME.test(name)))) {
      return `is a web page, perhaps the error page of a failed download. ${AS_TEXT}`;
    }
    return undefined;
  }

  private skipUnread({ path }: Member, kind: string): undefined {
    this.notices.add(UNREAD, `${path} is ${kind}`);
  }

  private skip(wording: Wording, { path }: Member): undefined {
    this.notices.add(wording, path);
  }
}

function mayBeLetters({ head, name }: Member): boolean {
  if (COMPANION_NAME.test(name) || TABLE_NAME.test(name)) return false;
  return isBareSequence(head) || (/^[A-Za-z\d\s*?.~-]+$/.test(head) && !isTable(head));
}

function unreadKindOf({ head, name, explicit }: Member): string | undefined {
  const kind = unreadKind(head);
  if (kind || explicit || !OTHER_SEQUENCE_NAME.test(name)) return kind;
  return 'in no known format, despite its name';
}
