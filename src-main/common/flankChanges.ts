import { UNSEQUENCED, type SequenceType } from './unsequenced.ts';

/** How a flank differs from another, read outward from the match. */
export interface FlankChange {
  /**
   * `unsequenced` letters are N here, and `sequenced` ones in the reference. The last three end a
   * list: from there the flanks are unrelated, this one's record has ended, or the reference's has.
   */
  kind:
    | 'substitution'
    | 'deletion'
    | 'insertion'
    | 'unsequenced'
    | 'sequenced'
    | 'parting'
    | 'edge'
    | 'longer';
  /** How many letters lie between the match and the change, in the reference and in this flank. */
  distance: number;
  ownDistance: number;
  length: number;
}

export interface FlankReading {
  side: 'left' | 'right';
  type: SequenceType;
  /** The length that was asked for. A shorter flank has met an edge. */
  asked: number;
  /** Changes past this many letters are not looked for. */
  reach?: number;
}

/** Up to this length a flank is read letter by letter. */
export const LONGEST_SHORT_FLANK = 50;

/** What an equal letter scores. Equal residues are less often chance. */
const AGREEMENT = { dna: 1, protein: 2 };
const DISAGREEMENT = 2;
/** A rise in score that unrelated letters reach about once in a million tries. */
const ALIKE_AGAIN = 12;
const GIVE_UP = -16;
/** Near a flank's end there is no room for such a rise, and this must do for a gap of one. */
const ALIKE_TO_THE_END = 4;
const LONGEST_GAP = 100;
/** How many letters may lie between a first difference and a gap. */
const LONGEST_LEAD = 12;
/** Past a patch of other letters, flanks meet again in a word this long that rises by this score. */
const REJOINING = { word: { dna: 8, protein: 3 }, score: 14, within: 200 };
/** In substitutions. */
const GAP_COST = 2.5;

/** A way past a difference: `lead` letters side by side, a gap, then `length` more side by side. */
interface Passage {
  cost: number;
  lead: number;
  /** Positive where the reference has more letters. */
  gap: number;
  length: number;
}

/**
 * Both flanks start at the match and end anywhere, and may be unrelated from any letter on, so no
 * global alignment fits. This takes the cheapest way past each difference, in linear time.
 */
export function flankChanges(reference: string, own: string, reading: FlankReading): FlankChange[] {
  return reference === own ? [] : new FlankWalk(reference, own, reading).run();
}

class FlankWalk {
  private readonly reference: string;
  private readonly own: string;
  private readonly reading: FlankReading;
  private readonly unknown: number;
  private readonly changes: FlankChange[] = [];
  private distance = 0;
  private ownDistance = 0;

  constructor(reference: string, own: string, reading: FlankReading) {
    this.reference = reference;
    this.own = own;
    this.reading = reading;
    this.unknown = UNSEQUENCED[reading.type].charCodeAt(0);
  }

  run(): FlankChange[] {
    const { reference, own } = this;
    const { asked, reach = Infinity } = this.reading;
    while (this.distance < reference.length && this.ownDistance < own.length) {
      if (this.ownDistance > reach) return this.changes;
      if (this.skipEqual(reach)) continue;
      if (this.agreement(0, 0) >= 0) {
        this.pass(1);
        continue;
      }
      const passage = this.cheapestPassage() ?? this.rejoining();
      if (!passage) {
        this.note('parting', own.length - this.ownDistance);
        return this.changes;
      }
      this.pass(passage.lead);
      if (passage.gap !== 0)
        this.note(passage.gap > 0 ? 'deletion' : 'insertion', Math.abs(passage.gap));
      this.distance += Math.max(0, passage.gap);
      this.ownDistance += Math.max(0, -passage.gap);
      this.pass(passage.length);
    }
    const isCut = (flank: string, distance: number): boolean =>
      distance === flank.length && distance < asked;
    const isOwnCut = isCut(own, this.ownDistance);
    if (isOwnCut !== isCut(reference, this.distance))
      this.note(isOwnCut ? 'edge' : 'longer', own.length - this.ownDistance);
    return this.changes;
  }

  /** Nearly all letters are passed here, so it does nothing else. Gives whether there were any. */
  private skipEqual(reach: number): boolean {
    const { reference, own, distance, ownDistance } = this;
    const room = Math.min(
      reference.length - distance,
      Math.min(own.length, reach + 1) - ownDistance,
    );
    const step = this.reading.side === 'left' ? -1 : 1;
    let at = step < 0 ? reference.length - 1 - distance : distance;
    let ownAt = step < 0 ? own.length - 1 - ownDistance : ownDistance;
    let equal = 0;
    for (; equal < room && reference.charCodeAt(at) === own.charCodeAt(ownAt); equal++) {
      at += step;
      ownAt += step;
    }
    this.distance += equal;
    this.ownDistance += equal;
    return equal > 0;
  }

  private letter(flank: string, distance: number): number {
    return flank.charCodeAt(this.reading.side === 'left' ? flank.length - 1 - distance : distance);
  }

  /** Of two letters that lie ahead: 1 if equal, -1 if not, and 0 where one is unknown. */
  private agreement(ahead: number, ownAhead: number): number {
    const expected = this.letter(this.reference, this.distance + ahead);
    const found = this.letter(this.own, this.ownDistance + ownAhead);
    if (expected === this.unknown || found === this.unknown) return 0;
    return expected === found ? 1 : -1;
  }

  private note(kind: FlankChange['kind'], length: number): void {
    this.changes.push({ kind, distance: this.distance, ownDistance: this.ownDistance, length });
  }

  private pass(letters: number): void {
    for (let i = 0; i < letters; i++, this.distance++, this.ownDistance++) {
      const expected = this.letter(this.reference, this.distance);
      const found = this.letter(this.own, this.ownDistance);
      if (expected === found) continue;
      if (expected !== this.unknown && found !== this.unknown) {
        this.note('substitution', 1);
        continue;
      }
      const kind = found === this.unknown ? 'unsequenced' : 'sequenced';
      const last = this.changes.at(-1);
      if (last?.kind === kind && last.distance + last.length === this.distance) last.length++;
      else this.note(kind, 1);
    }
  }

  private cheapestPassage(): Passage | undefined {
    let best = this.passage(0, 0, 0, Infinity);
    const room = this.room(0, 0);
    const longest = Math.min(LONGEST_GAP, Math.max(this.reference.length, this.own.length));
    let cost = GAP_COST;
    for (let lead = 0; lead < Math.min(room, LONGEST_LEAD); lead++) {
      // A gap before two equal letters can as well come after them.
      if (this.agreement(lead, lead) >= 0) continue;
      if (cost >= (best?.cost ?? Infinity)) break;
      for (let gap = 1; gap <= longest; gap++) {
        best = this.passage(lead, gap, cost, best?.cost ?? Infinity) ?? best;
        best = this.passage(lead, -gap, cost, best?.cost ?? Infinity) ?? best;
      }
      cost++;
    }
    return best;
  }

  /** The way past a patch of unrelated letters, to the nearest place where the flanks are alike again. */
  private rejoining(): Passage | undefined {
    const size = REJOINING.word[this.reading.type];
    const ahead = (flank: string, distance: number): string => {
      const length = Math.min(REJOINING.within + size, flank.length - distance);
      return String.fromCharCode(
        ...Array.from({ length }, (_, i) => this.letter(flank, distance + i)),
      );
    };
    const [expected, found] = [
      ahead(this.reference, this.distance),
      ahead(this.own, this.ownDistance),
    ];
    let best: Passage | undefined;
    for (let own = 0; own + size <= found.length && own < (best?.cost ?? Infinity); own++) {
      const word = found.slice(own, own + size);
      for (let at = expected.indexOf(word); at >= 0; at = expected.indexOf(word, at + 1)) {
        const cost = Math.max(at, own);
        if (
          cost < (best?.cost ?? Infinity) &&
          Math.abs(at - own) <= LONGEST_GAP &&
          this.risesFrom(at, own)
        )
          best = { cost, lead: Math.min(at, own), gap: at - own, length: 0 };
      }
    }
    return best;
  }

  private risesFrom(ahead: number, ownAhead: number): boolean {
    const room = this.room(ahead, ownAhead);
    let score = 0;
    for (let i = 0; i < room && score >= 0 && score < REJOINING.score; i++)
      score +=
        this.agreement(ahead + i, ownAhead + i) > 0 ? AGREEMENT[this.reading.type] : -DISAGREEMENT;
    return score >= REJOINING.score;
  }

  /** How many letters both flanks have past these. */
  private room(ahead: number, ownAhead: number): number {
    return Math.min(
      this.reference.length - this.distance - ahead,
      this.own.length - this.ownDistance - ownAhead,
    );
  }

  /** Undefined unless the flanks go on alike after it, for less than `bound`. */
  private passage(lead: number, gap: number, spent: number, bound: number): Passage | undefined {
    const ahead = lead + Math.max(0, gap);
    const ownAhead = lead + Math.max(0, -gap);
    // A substitution beside a gap can as well come before it, which spares most tries.
    if (gap !== 0 && this.agreement(ahead, ownAhead) < 0) return undefined;
    const room = this.room(ahead, ownAhead);
    const reward = AGREEMENT[this.reading.type];
    // Of the many gaps that are tried, nearly all are wrong, so they get less patience.
    const giveUp = gap === 0 ? GIVE_UP : GIVE_UP / 3;
    let [cost, score, lowest, length] = [spent, 0, 0, 0];
    for (let i = 0; i < room && score - lowest < ALIKE_AGAIN; i++) {
      const agreement = this.agreement(ahead + i, ownAhead + i);
      if (agreement >= 0) score += agreement * reward;
      // Anything fits a run of unknown letters, so none may carry a gap.
      if (agreement === 0 && gap !== 0) score--;
      if (agreement < 0) {
        score -= DISAGREEMENT;
        lowest = Math.min(lowest, score);
        length = i + 1;
        cost++;
      }
      if (score <= giveUp || cost >= bound) return undefined;
    }
    const needed = gap === 0 ? GIVE_UP / 2 : ALIKE_TO_THE_END + Math.log2(Math.abs(gap)) + lead / 2;
    const isAlike = score - lowest >= ALIKE_AGAIN || score >= needed;
    return isAlike && cost < bound ? { cost, lead, gap, length } : undefined;
  }
}
