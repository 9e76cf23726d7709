import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { PrefixFreeParser } from '../../engine/construction/prefixFreeParser.ts';
import { Cancelled } from '../../common/errors.ts';
import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import type { Letters } from '../../engine/letters.ts';
import { nest } from '../../engine/section.ts';
import type { SegmentEntry } from '../../storage/catalogue/schema.ts';
import type { Edit } from '../../storage/collectionEdit.ts';
import { writeSegmentFile } from '../../storage/segmentFile.ts';
import { buildIndex } from './buildSides.ts';
import { chooseKind, hasRoom } from './segmentLimits.ts';

export interface SegmentSettings {
  kind: Kind | 'auto';
  threads?: number;
  segmentSize?: number;
  signal?: AbortSignal;
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new Cancelled();
}

/** Takes records one by one, and turns them into segment files. */
export class SegmentWriter {
  readonly written: SegmentEntry[] = [];
  /** Undefined until `auto` has seen enough. */
  kind: Kind | undefined;
  private readonly edit: Edit;
  private readonly settings: SegmentSettings;
  private parser = new PrefixFreeParser();
  private circular: number[] = [];

  constructor(edit: Edit, settings: SegmentSettings) {
    this.edit = edit;
    this.settings = settings;
    this.kind = settings.kind === 'auto' ? undefined : settings.kind;
  }

  /** Whether `flush` must come before a record of this length. */
  isFull(nextLetters: number): boolean {
    const { parser } = this;
    if (parser.records === 0) return false;
    if (parser.letters + nextLetters > (this.settings.segmentSize ?? Infinity)) return true;
    if (!this.kind && !hasRoom(parser, 'fm', nextLetters)) this.kind = chooseKind(parser);
    return this.kind !== undefined && !hasRoom(parser, this.kind, nextLetters);
  }

  add(letters: Letters, circular: boolean): void {
    if (circular) this.circular.push(this.parser.records);
    this.parser.add(letters);
  }

  async flush(): Promise<void> {
    const { records, letters } = this.parser;
    if (records === 0) return;
    const kind = (this.kind ??= chooseKind(this.parser));
    const { parse, alphabet, recordStarts } = this.parser.finish();
    const arrays = { alphabet, recordStarts, circular: Int32Array.from(this.circular) };
    this.parser = new PrefixFreeParser();
    this.circular = [];
    const { threads = availableParallelism(), signal } = this.settings;
    const index = await buildIndex(kind, parse, threads, signal);
    throwIfAborted(signal);
    const file = this.edit.newSegmentName();
    const stamp = writeSegmentFile(join(this.edit.folder, file), kind, nest({ index }, { arrays }));
    const [runs, reverseRuns] =
      kind === 'runs'
        ? [index.numbers['forward.runs'], index.numbers['reverse.runs']]
        : [null, null];
    this.written.push({ file, kind, records, letters, runs, reverseRuns, ...stamp });
  }
}
