import { afterEach, expect, test, vi, type MockInstance } from 'vitest';
import { COMPACT } from '../../../../src-main/engine/kinds/compact/compactKind.ts';
import { textKind, type KindDesign } from '../../../../src-main/engine/kinds/fiveSteps/textKind.ts';
import { FM } from '../../../../src-main/engine/kinds/fm/fmKind.ts';
import { inMemory } from '../../../../src-main/engine/section.ts';
import { EliasFano } from '../../../../src-main/engine/succinct/eliasFano.ts';
import { WaveletTree } from '../../../../src-main/engine/succinct/waveletTree.ts';
import { buildParts, randomLetters } from '../textKindFixtures.ts';

const ROWS = 1024;

function stepsPerAccess(design: KindDesign, step: MockInstance): { mean: number; most: number } {
  const parts = buildParts(textKind(design), [randomLetters(ROWS - 3, 4, 1)]);
  const { forward } = design.open(inMemory(parts));
  const steps = Array.from({ length: ROWS }, (_, row) => {
    step.mockClear();
    forward.suffix(row);
    return step.mock.calls.length;
  });
  return { mean: steps.reduce((a, b) => a + b) / ROWS, most: Math.max(...steps) };
}

afterEach(() => vi.restoreAllMocks());

test('an SA access takes fewer steps in compact than in fm', () => {
  const psi = vi.spyOn(EliasFano.prototype, 'get');
  const lf = vi.spyOn(WaveletTree.prototype, 'sortedIndex');
  expect(stepsPerAccess(COMPACT, psi)).toEqual({ mean: 1.5, most: 3 });
  expect(stepsPerAccess(FM, lf)).toEqual({ mean: 3.5, most: 7 });
});
