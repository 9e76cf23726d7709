import { counted } from '../../common/words.ts';
import { AmbitError } from '../../common/errors.ts';
import type { TextType } from '../../engine/letters.ts';
import { looksLikeMediaWiki } from '../history/mediaWiki.ts';
import {
  COMPANION_NAME,
  NUCLEOTIDE_NAME,
  PROTEIN_NAME,
  SEQUENCE_NAME,
  WEB_PAGE_NAME,
} from './fileNames.ts';
import {
  documentKind,
  HEAD_BYTES,
  isWebPage,
  type SequenceFormat,
  sequenceFormat,
  unsupportedKind,
} from './formats.ts';
import type { InputFile } from './listInputs.ts';
import { type Member, members } from './members.ts';
import { Notices, quoted, type Wording } from './notices.ts';

/** `bare` is a sequence with no header. */
export type Format = SequenceFormat | 'bare' | 'mediaWiki' | 'text';

const NOT_SEQUENCES: Wording = (n) => `Skipped ${counted(n, 'file')} without sequences`;
const NOT_TEXT: Wording = (n) => `Skipped ${counted(n, 'file')} without plain text`;
const OTHER_TYPE: Wording = (n) => `Skipped ${counted(n, 'file')} of the other sequence type`;

const AS_TEXT = 'To index it as plain text, give --type text.';

/** Decides for each file whether it is read and how, skipped, or refused. */
export class Triage {
  /** Whether the collection is one of sequences; unknown until a file shows it. */
  ofSequences: boolean | undefined;
  private readonly files: InputFile[];
  private readonly forced: TextType | undefined;
  private readonly notices: Notices;

  constructor(
    files: InputFile[],
    forced: TextType | undefined,
    expected: TextType | undefined,
    notices: Notices,
  ) {
    this.files = files;
    this.forced = forced;
    this.notices = notices;
    const type = forced ?? expected;
    this.ofSequences = type && type !== 'text';
  }

  /** Undefined for a file to skip. */
  async formatOf(member: Member): Promise<Format | undefined> {
    const { path, name, head, explicit } = member;
    const format = this.forced === 'text' ? undefined : sequenceFormatOf(member);
    if (format) return this.admitSequences(member, format);

    const meant = this.forced !== 'text' && SEQUENCE_NAME.test(name);
    const fault = this.faultOf(member, meant);
    if (fault && (explicit || meant)) throw new AmbitError(`${path} ${fault}`);
    if (fault) return this.skip(this.ofSequences ? NOT_SEQUENCES : NOT_TEXT, member);
    const isWiki = looksLikeMediaWiki(head);
    const isCompanion = COMPANION_NAME.test(name);
    const isBare = !isWiki && !isCompanion && /^[A-Za-z\d\s*?.~-]+$/.test(head);
    if (this.forced && this.ofSequences && isBare && (explicit || meant)) return 'bare';
    if (meant && !isWiki) {
      const hint = isBare ? 'Add a ">name" line, or give --type.' : AS_TEXT;
      const [firstLine] = head.trim().split(/[\r\n]/, 1);
      throw new AmbitError(
        `${path} is not FASTA, FASTQ or GenBank: it starts with ${quoted(firstLine)}, not with a header line. ${hint}`,
      );
    }

    // An archive on a pipe cannot be searched for sequences first, so there the name must do.
    if (this.ofSequences === undefined && member.piped && isCompanion) {
      return this.skip(NOT_SEQUENCES, member);
    }
    this.ofSequences ??= await this.anySequences();
    if (!this.ofSequences) return isWiki ? 'mediaWiki' : 'text';
    if (!explicit || (isCompanion && this.files.length > 1))
      return this.skip(NOT_SEQUENCES, member);
    throw new AmbitError(
      `${path} is text, not FASTA, FASTQ or GenBank, and a collection cannot mix text and sequences.`,
    );
  }

  private admitSequences(member: Member, format: SequenceFormat): Format | undefined {
    if (this.ofSequences === false) {
      throw new AmbitError(
        `${member.path} holds sequences, and a collection cannot mix text and sequences. ${AS_TEXT}`,
      );
    }
    this.ofSequences = true;
    // Genome downloads hold both types, and --type chooses between them.
    const otherType = this.forced === 'dna' ? PROTEIN_NAME : NUCLEOTIDE_NAME;
    const unwanted = this.forced && !member.explicit && otherType.test(member.name);
    return unwanted ? this.skip(OTHER_TYPE, member) : format;
  }

  /** Why a file that holds no sequences cannot be text either. */
  private faultOf({ head, name, explicit }: Member, meant: boolean): string | undefined {
    const blank =
      this.forced === 'text' ? head === '' : head.length < HEAD_BYTES && head.trim() === '';
    if (blank && (explicit || meant)) return 'is empty.';
    const document = documentKind(head);
    if (document)
      return `is ${document}, which Ambit does not read. Save its content as plain text or FASTA.`;
    if (head.includes('\0')) return 'is a binary file, neither sequences nor text.';
    if (this.forced === 'text') return undefined;
    if (isWebPage(head) && (meant || (explicit && !WEB_PAGE_NAME.test(name)))) {
      return `is a web page, perhaps the error page of a failed download. ${AS_TEXT}`;
    }
    const unsupported = unsupportedKind(head);
    return unsupported && `is ${unsupported}; Ambit reads FASTA, FASTQ and GenBank. ${AS_TEXT}`;
  }

  /** A README comes before the sequences it describes, so text waits for a look at the rest. */
  private async anySequences(): Promise<boolean> {
    const onDisk = this.files.filter(({ size }) => size !== undefined);
    // What is skipped is counted when the files are read.
    for await (const member of members(onDisk, new Notices())) {
      if (sequenceFormatOf(member)) return true;
    }
    return false;
  }

  private skip(wording: Wording, { path }: Member): undefined {
    this.notices.add(wording, path);
  }
}

function sequenceFormatOf({ head, name }: Member): SequenceFormat | undefined {
  const meant = SEQUENCE_NAME.test(name);
  const ruledOut = COMPANION_NAME.test(name) || head.slice(0, 512).includes('\0');
  return meant || !ruledOut ? sequenceFormat(head, meant) : undefined;
}
