import { describe, expect, test } from 'vitest';
import { INSERTED } from '../../../src-main/engine/sharing/bandedAlignment.ts';
import { Reference } from '../../../src-main/engine/sharing/reference.ts';
import { Seeds } from '../../../src-main/engine/sharing/seeds.ts';
import { inverted, Planter, reversed } from '../../support/plantedFlanks.ts';

const SEEDS = Array.from({ length: 15 }, (_, seed) => seed + 1);
/** Chance carries an alignment a few letters past a planted end. */
const near = (place) => expect.toSatisfy((found) => Math.abs(found - place) <= 30, `near ${place}`);
const codes = (text) => Int32Array.from(text, (letter: string) => letter.charCodeAt(0));

test('anchors are the maximal exact matches that brute force finds', () => {
  let compared = 0;
  for (const seed of SEEDS) {
    const planter = new Planter(seed, 'ACG');
    const [reference, flank] = [planter.letters(200), planter.letters(150)];
    const expected = [];
    for (let at = 0; at < flank.length; at++) {
      for (let source = 0; source < reference.length; source++) {
        if (at > 0 && flank[at - 1] === reference[source - 1]) continue;
        let length = 0;
        while (at + length < flank.length && flank[at + length] === reference[source + length])
          length++;
        if (length >= 6) expected.push({ at, source, length });
      }
    }
    const found = new Seeds(codes(reference), 6).anchorsOf(codes(flank));
    expect(found.sort((a, b) => a.at - b.at || a.source - b.source)).toEqual(expected);
    compared += expected.length;
  }
  expect(compared).toBeGreaterThan(200);
});

describe.each(['left', 'right'] as const)('on the %s', (side) => {
  /** Both flanks are given as they lead away from the match. */
  function compare(planter, own, other, type = 'dna') {
    const written = (text) => (side === 'left' ? reversed(text) : text);
    const [match, opposite] = [planter.letters(40), planter.letters(60)];
    const context = { left: opposite, match, right: opposite, [side]: written(other) };
    const sharing = new Reference(context, type).compare(side, written(own));
    const ends = sharing.stretches.map(({ to }) => to);
    expect([...sharing.stretches.map(({ from }) => from), [...own].length]).toEqual([0, ...ends]);
    return { ...sharing, whole: context.left + match + context.right };
  }
  const outline = ({ stretches }) => stretches.map(({ kind, to }) => [kind, to]);
  const eachSeed = (check) => () => {
    for (const seed of SEEDS) {
      const planter = new Planter(seed);
      check(planter, planter.letters(3000));
    }
  };

  test(
    'substitutions are found where they were planted, even at either end',
    eachSeed((planter, flank) => {
      const places = [0, ...SEEDS.map((i) => 150 * i + planter.random.below(100)), 2999];
      const { stretches, agreement } = compare(planter, planter.substituted(flank, places), flank);
      expect(agreement).toEqual({ length: 3000, end: 'flank' });
      expect(stretches).toMatchObject([{ kind: 'inPlace', deleted: [] }]);
      expect(stretches[0].changed.toSorted((a, b) => a - b)).toEqual(places);
    }),
  );

  test(
    'a flank with 12% of edits is in place up to where it parts',
    eachSeed((planter, flank) => {
      const kept = planter.drifted(flank.slice(0, 1500), 0.12) + flank.slice(1500, 1540);
      const sharing = compare(planter, kept + planter.letters(1000), flank);
      expect(sharing.agreement).toEqual({ length: near(kept.length), end: 'parting' });
      expect(sharing.stretches.map(({ kind }) => kind)).toEqual(['inPlace', 'unrelated']);
    }),
  );

  test(
    'a stretch’s edits turn the reference’s letters into its own',
    eachSeed((planter, flank) => {
      const own = planter.drifted(flank.slice(0, 1000) + flank.slice(1500), 0.1);
      const { stretches, whole } = compare(planter, own, flank);
      const shared = stretches.filter(({ changed }) => changed);
      expect(shared.map(({ kind }) => kind)).toEqual(['inPlace', 'moved']);
      const step = side === 'left' ? -1 : 1;
      for (const { from, to, sourceFrom, sourceTo, changed, replaced, deleted } of shared) {
        let source = step > 0 ? sourceFrom : sourceTo - 1;
        let rebuilt = '';
        for (let at = from; at < to; at++) {
          source += step * deleted.filter((place) => place === at).length;
          const instead = replaced[changed.indexOf(at)];
          if (instead >= 0) expect(instead).toBe(source);
          rebuilt += instead === undefined ? whole[source] : own[at];
          if (instead !== INSERTED) source += step;
        }
        expect(rebuilt).toBe(own.slice(from, to));
      }
    }),
  );

  test(
    'what follows a long insertion is moved, and a short one leaves it in place',
    eachSeed((planter, flank) => {
      const inserted = (length) =>
        (flank.slice(0, 700) + planter.letters(length) + flank.slice(700)).slice(0, 3000);
      expect(outline(compare(planter, inserted(800), flank))).toEqual([
        ['inPlace', near(700)],
        ['unrelated', near(1500)],
        ['moved', 3000],
      ]);
      expect(outline(compare(planter, inserted(60), flank))).toEqual([['inPlace', 3000]]);
    }),
  );

  test(
    'letters that a deletion brings in from past the reference’s end are not compared',
    eachSeed((planter, flank) => {
      const deleted = (length) =>
        compare(
          planter,
          flank.slice(0, 700) + flank.slice(700 + length) + planter.letters(length),
          flank,
        );
      expect(outline(deleted(900))).toEqual([
        ['inPlace', near(700)],
        ['moved', 2100],
        ['uncompared', 3000],
      ]);
      const short = deleted(50);
      expect(short.agreement).toEqual({ length: 2950, end: 'reference' });
      expect(short.stretches[0].deleted).toHaveLength(50);
    }),
  );

  test(
    'an inverted and a moved stretch name their letters in the reference',
    eachSeed((planter, flank) => {
      const own =
        flank.slice(0, 500) +
        inverted(flank.slice(500, 1100)) +
        flank.slice(2400, 2800) +
        flank.slice(1500);
      const sharing = compare(planter, own, flank);
      expect(outline(sharing)).toEqual([
        ['inPlace', near(500)],
        ['inverted', near(1100)],
        ['moved', near(1500)],
        ['inPlace', 3000],
      ]);
      expect(sharing.agreement).toEqual({ length: near(500), end: 'parting' });
      for (const { kind, from, to, sourceFrom, sourceTo } of sharing.stretches.slice(1, 3)) {
        const middle = own.slice(from + 40, to - 40);
        const written = side === 'left' ? reversed(middle) : middle;
        expect(sharing.whole.slice(sourceFrom, sourceTo)).toContain(
          kind === 'inverted' ? inverted(written) : written,
        );
        expect(sourceTo - sourceFrom).toEqual(near(to - from));
      }
    }),
  );

  test(
    'a run of N is no difference in either, whatever length it stands for',
    eachSeed((planter, flank) => {
      const hidden = planter.random.pick([100, 700]);
      const gapped = `${flank.slice(0, 900)}${'N'.repeat(100)}${flank.slice(900 + hidden, 2500)}R${flank.slice(2501)}`;
      const own = compare(planter, gapped, flank);
      expect(own.stretches).toMatchObject([
        { kind: 'inPlace', to: 900, changed: [] },
        { kind: 'unread', to: 1000 },
        { kind: 'inPlace', changed: [], deleted: [] },
      ]);
      const other = compare(planter, flank, gapped);
      expect(outline(other)).toEqual([
        ['inPlace', 900],
        ['uncompared', 900 + hidden],
        ['inPlace', 3000],
      ]);
      expect([own.agreement.end, other.agreement.end]).toEqual(['flank', 'flank']);
    }),
  );

  test(
    'a flank that ends in N, or outlasts the reference, neither parts nor is confirmed',
    eachSeed((planter, flank) => {
      const [cut, unread] = [flank.slice(0, 1000), flank.slice(0, 1000).padEnd(3000, 'N')];
      expect(compare(planter, unread, flank).agreement).toEqual({ length: 1000, end: 'unread' });
      const [short, shortUnread] = [flank.slice(0, 20), flank.slice(0, 5).padEnd(20, 'N')];
      expect(compare(planter, shortUnread, short).agreement).toEqual({ length: 5, end: 'unread' });
      expect(compare(planter, short, shortUnread).agreement).toEqual({ length: 5, end: 'unread' });
      expect(compare(planter, flank, cut).agreement).toEqual({ length: 1000, end: 'reference' });
      expect(compare(planter, flank, '').stretches).toMatchObject([{ kind: 'uncompared' }]);
      expect(compare(planter, '', flank).agreement).toEqual({ length: 0, end: 'flank' });
    }),
  );

  test('tandem repeats and runs of one letter stay in place', () => {
    const planter = new Planter(1);
    for (const unit of ['A', 'AT', planter.letters(37), planter.letters(300)]) {
      const flank = planter.letters(200) + ''.padEnd(3000, unit) + planter.letters(200);
      const own = planter.substituted(flank, [600, 1700, 1750, 2900]);
      const { stretches } = compare(planter, own, flank);
      expect(stretches).toMatchObject([{ kind: 'inPlace' }]);
      expect(stretches[0].changed).toHaveLength(4);
    }
  });

  test.each([
    ['protein', 'ACDEFGHIKLMNPQRSTVWY', 0.25],
    ['text', 'abcdefghijklmnop 語😀', 0.05],
  ])('%s is compared by its own letters', (type, alphabet, rate) => {
    for (const seed of SEEDS) {
      const planter = new Planter(seed, alphabet);
      const [kept, lost, moved] = [300, 200, 150].map((length) => planter.letters(length));
      const own = planter.drifted(kept, rate) + moved + planter.letters(150);
      const { stretches } = compare(planter, own, kept + lost + moved + planter.letters(50), type);
      expect(outline({ stretches: stretches.filter(({ from, to }) => to - from > 30) })).toEqual([
        ['inPlace', near(300)],
        ['moved', near(450)],
        ['unrelated', near(600)],
      ]);
    }
  });

  test('unrelated flanks of the greatest length share nothing', () => {
    const planter = new Planter(3);
    const { stretches } = compare(planter, planter.letters(100_000), planter.letters(100_000));
    expect(stretches.at(-1)).toMatchObject({ kind: 'unrelated', from: near(0) });
  });
});
