import { Random } from '../../../src-main/sources/simulated/random.ts';
import { reverseComplement } from '../../support/oracle.ts';

/** A simulated genome with one amplicon in its middle, and the means to damage it. */
export function plantedGenome(seed) {
  const random = new Random(seed);
  const bases = (length) => Buffer.from(random.bases(length)).toString();
  const genome = bases(9000);
  const length = 120 + random.below(500);
  const forward = { from: 4000, to: 4000 + 19 + random.below(8) };
  const reverse = { from: 4000 + length - 19 - random.below(8), to: 4000 + length };
  const probe = { from: 4050, to: 4074 };
  const lettersAt = ({ from, to }) => genome.slice(from, to);
  const other = (letter) => String.fromCharCode(random.otherBase(letter.charCodeAt(0)));
  const splice = (text, from, to, letters) => text.slice(0, from) + letters + text.slice(to);
  return {
    random,
    genome,
    bases,
    splice,
    sites: { forward, reverse, probe },
    assay: {
      forward: lettersAt(forward),
      reverse: reverseComplement(lettersAt(reverse)),
      probe: random.below(2) ? lettersAt(probe) : reverseComplement(lettersAt(probe)),
    },
    masked: (from, to, text = genome) => splice(text, from, to, 'N'.repeat(to - from)),
    substituted: (places, text = genome) =>
      places.reduce((done, at) => splice(done, at, at + 1, other(done[at])), text),
    /** With a substitution in every so many letters. */
    drifted: (text, every) =>
      [...text]
        .map((one) => (one !== 'N' && random.below(every) === 0 ? other(one) : one))
        .join(''),
  };
}
