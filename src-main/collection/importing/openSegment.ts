import { AmbitError } from '../../common/errors.ts';
import { counted, size } from '../../common/words.ts';
import { Novelty } from '../../engine/construction/novelty.ts';
import { LONG_PHRASE } from '../../engine/construction/parse.ts';
import { PrefixFreeParser } from '../../engine/construction/prefixFreeParser.ts';
import type { Kind } from '../../engine/kinds/segmentIndex.ts';
import type { Letters } from '../../engine/letters.ts';
import { packingPays } from './chooseKind.ts';
import type { MemoryBudget } from './memoryBudget.ts';
import { buildBytes, isWithinFormat, withMore, type Load } from './segmentLimits.ts';

/** A long record is parsed so much at a time, to learn early that it cannot fit. */
const LETTERS_BETWEEN_CHECKS = 1 << 23;

/** The records that a segment has so far, and what building it would take. */
export class OpenSegment {
  readonly parser = new PrefixFreeParser();
  readonly circular: number[] = [];
  private readonly novelty = new Novelty(this.parser);
  private readonly asked: Kind | 'auto';
  private readonly budget: MemoryBudget;
  private longestRecordBytes = 0;

  constructor(asked: Kind | 'auto', budget: MemoryBudget) {
    this.asked = asked;
    this.budget = budget;
  }

  get load(): Load {
    const { letters, records, phrases, dictionary } = this.parser;
    const open = dictionary.end - dictionary.starts[dictionary.count];
    return {
      symbols: letters + records,
      symbolBytes: dictionary.symbols.BYTES_PER_ELEMENT,
      dictionary: dictionary.end,
      longPhrases: dictionary.longSymbols + (open > LONG_PHRASE ? open : 0),
      phrases,
      runs: this.novelty.runs(),
      longestRecordBytes: this.longestRecordBytes,
    };
  }

  /** `auto` decides anew with each record, so the choice is that of the whole segment. */
  kindFor(load: Load): Kind {
    if (this.asked !== 'auto') return this.asked;
    const pays = packingPays(load.runs, load.symbols, this.parser.alphabetSize);
    return pays || this.limitOn('runs', load) ? 'packed' : 'runs';
  }

  /** What keeps a record of this length out, if anything. */
  limitBefore(letters: number): 'format' | 'memory' | undefined {
    const { load } = this;
    const next = withMore(load, letters);
    const limit = this.limitOn(this.kindFor(load), next);
    // A record that could be most of what is new may as well change the choice.
    const mayChange = this.asked === 'auto' && next.runs > 2 * load.runs;
    return limit && mayChange ? this.limitOn('packed', next) : limit;
  }

  /** `label` names the record in a refusal. */
  add(letters: Letters, circular: boolean, label: () => string): void {
    const { parser } = this;
    if (circular) this.circular.push(parser.records);
    this.longestRecordBytes = Math.max(this.longestRecordBytes, letters.byteLength);
    if (parser.records > 0) return parser.add(letters);
    for (let done = 0; done < letters.length;) {
      parser.extend(letters.subarray(done, (done += LETTERS_BETWEEN_CHECKS)));
      this.assertFits(letters.length, label);
    }
    parser.endRecord();
  }

  private limitOn(kind: Kind, load: Load): 'format' | 'memory' | undefined {
    if (!isWithinFormat(kind, load)) return 'format';
    return buildBytes(kind, load, 1) > this.budget.planned ? 'memory' : undefined;
  }

  /** Refuses only for what is certain, and then says what the whole record would take at this rate. */
  private assertFits(letters: number, label: () => string): void {
    const load = { ...this.load, symbols: letters };
    const kind = this.kindFor(load);
    if (buildBytes(kind, load, 1) <= this.budget.most) return;
    const rate = letters / this.parser.letters;
    const whole = { ...load };
    for (const part of ['dictionary', 'longPhrases', 'phrases', 'runs'] as const)
      whole[part] *= rate;
    const { most, setBy } = this.budget;
    const limit = {
      option: `--memory allows ${size(most)}. Raise that`,
      job: `this job or container is limited to ${size(most)}. Raise that`,
      machine: `this machine has ${size(most)}. Use a larger one`,
    }[setBy];
    const packed = buildBytes('packed', whole, 1);
    const otherKind = packed <= most ? `, use --kind packed (about ${size(packed)})` : '';
    throw new AmbitError(
      `${label()} has ${counted(letters, 'letter')}, which take about ${size(buildBytes(kind, whole, 1))} ` +
        `of memory to index as ${kind}, and ${limit}${otherKind}, or split the record.`,
    );
  }
}
