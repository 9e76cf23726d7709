import { expect, test } from 'vitest';
import { sequenceFlankPieces, textFlankPieces } from '../../src-renderer/table/flankPieces.ts';
import { sequenceMatchPieces, textMatchPieces } from '../../src-renderer/table/matchPieces.ts';

const drawn = (pieces) => pieces.map(({ text, look, note }) => `${look} ${note ?? text}`);
const flank = (own, reference, span, side = 'right') =>
  drawn(sequenceFlankPieces(own, reference, span, { side, type: 'dna', asked: reference.length }));
const CHANGES = [
  { kind: 'substitution', place: 2, from: 'C', to: 'T' },
  { kind: 'deletion', place: 4, length: 2 },
  { kind: 'insertion', place: 7, letters: 'GG' },
];

test('a flank is compared outward from the match, up to its edge', () => {
  expect(flank('CAGT', 'TTCCGT', [0, 6], 'left')).toEqual([
    'edge ',
    'same C',
    'differs A',
    'same GT',
  ]);
});

test('past a deletion in a flank the letters agree again, and a run of N is one piece', () => {
  const reference = 'ACGGTCATTGCAAGTCCTAGGATC';
  expect(flank('ACGGTGCAAGTCCTAGGATCTTTT', reference, [2, 10])).toEqual([
    'same GGT',
    'cut −4',
    'same GCAAG',
  ]);
  expect(flank('ACGNNNNTTGCAAGTCCTAGGATC', reference, [0, 9])).toEqual([
    'same ACG',
    'unknown NNNN',
    'same TT',
  ]);
});

test('a text differs from its first change on, in whole characters', () => {
  expect(drawn(textFlankPieces('a😀b c', 'a😁b c', [0, 6], 'left'))).toEqual([
    'edge ',
    'differs a😀',
    'same b c',
  ]);
});

test("a match takes one letter for each of the pattern's places, whatever its changes", () => {
  const pieces = (span) =>
    drawn(
      sequenceMatchPieces({ match: 'ATGCAGGTA', changes: CHANGES }, [...'ACGTTCATR'], span, 'dna'),
    );
  expect(pieces([0, 9])).toEqual([
    'same A',
    'changed T',
    'same G',
    'gap --',
    'same CA',
    'cut +GG',
    'same T',
    'plain A',
  ]);
  expect(pieces([4, 6])).toEqual(['gap -', 'same C']);
});

test('a match in text is shown as written, with its changes marked', () => {
  expect(drawn(textMatchPieces({ match: '😀TGCAGGTA', changes: CHANGES }))).toEqual([
    'same 😀',
    'changed T',
    'same G',
    'cut ',
    'same CA',
    'changed GG',
    'same TA',
  ]);
});
