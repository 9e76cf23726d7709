import { expect, test } from 'vitest';
import { withinSegment } from '../../../src-main/collection/importing/withinSegment.ts';
import { allocateBytes } from '../../../src-main/engine/kinds/runs/moveLayout.ts';
import { TEXT_KINDS } from '../../../src-main/engine/kinds/textKinds.ts';

test.each([
  ['runs', () => allocateBytes(2 ** 31), /Use --kind packed/],
  [
    'plain',
    () => TEXT_KINDS.plain.builder.buildSide({ length: 2e9 }, 6, 'forward'),
    /plain index of these 2,000,000,000 letters .* smaller segment size/,
  ],
])('a %s index that outgrows its segment says what to change', (kind, step, advice) => {
  expect(() => withinSegment({ kind, parse: { textLength: 2e9 } }, step)).toThrow(advice);
});
