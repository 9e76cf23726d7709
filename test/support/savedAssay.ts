import { Random } from '../../src-main/sources/simulated/random.ts';

const ancestor = Buffer.from(new Random(3).bases(600)).toString();
const COMPLEMENT = { A: 'T', C: 'G', G: 'C', T: 'A' };
const complementAt = (text, at) => text.slice(0, at) + COMPLEMENT[text[at]] + text.slice(at + 1);
const changeAt = (at) => `${ancestor[at]}${at - 199}${COMPLEMENT[ancestor[at]]}`;

export const FORWARD = ancestor.slice(200, 220);
export const REVERSE = [...ancestor.slice(330, 350)]
  .map((base) => COMPLEMENT[base])
  .reverse()
  .join('');
export const ASSAY = {
  name: 'PCR',
  forward: [{ name: 'F', sequence: FORWARD }],
  reverse: [{ name: 'R', sequence: REVERSE }],
  probe: [],
};

/** A simulated genome for each verdict of `ASSAY`. */
const GENOMES = {
  exact: ancestor,
  mismatched: complementAt(ancestor, 204),
  at_risk: complementAt(ancestor, 219),
  failed: ancestor.slice(0, 190) + ancestor.slice(230),
  unsequenced: ancestor.slice(0, 280),
};
/** What the forward primer meets in two of them. */
export const CHANGES = { mismatched: changeAt(204), at_risk: changeAt(219) };

/** So many records of each verdict, named by the batch and their number in it. */
export const batch = (name, counts) =>
  Object.entries(counts)
    .flatMap(([verdict, count]) => new Array(count).fill(GENOMES[verdict]))
    .map((text, i) => ({ name: `${name}${i}`, text, metadata: { batch: name } }));
