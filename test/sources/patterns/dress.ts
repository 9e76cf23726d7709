import fc from 'fast-check';

const stringOf = (letters: string, minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength, size: 'max' });

export const anyCodes = stringOf('ACGTRYSWKMBDHVN', 1, 40);

/** Like a real one, with a degenerate code or two away from its ends. */
export const primer = fc
  .tuple(stringOf('ACGT', 7, 14), stringOf('ACGTRYSWKMBDHVN', 2, 2), stringOf('ACGT', 8, 14))
  .map((parts) => parts.join(''));

export const inBlocks = (bases: string, size: number, separator = ' ') =>
  bases.match(new RegExp(`.{1,${size}}`, 'g'))!.join(separator);

const DYES = 'FAM,6-FAM,6FAM,HEX,VIC,ABY,YAK,CY5,Cy5.5,Texas Red,Biotin,ATTO 550,TAMRA'.split(',');
const QUENCHERS = 'BHQ1,BHQ-2,MGB,MGB-NFQ,MGBNFQ,TAMRA,BBQ,DABCYL,QSY,IBFQ,Eclipse'.split(',');
const TIES = [
  (label, hyphen) => [label + hyphen, hyphen + label],
  (label) => [`[${label}]`, `[${label}]`],
  (label, hyphen) => [`(${label})${hyphen}`, `${hyphen}(${label})`],
  (label) => [`/5${label}/`, `/3${label}/`],
];

/** An oligo with at least one end, label or mark, and the bases that it stands for. */
export const dressed = fc
  .record({
    bases: primer,
    size: fc.constantFrom(3, 10, 100),
    space: fc.constantFrom(' ', '\u00a0', '\u2009'),
    hyphen: fc.constantFrom('-', '–', '\u2011', '−'),
    prime: fc.option(fc.constantFrom("'", '’', '′', '´', 'ʹ'), { freq: 2 }),
    endsTied: fc.boolean(),
    dye: fc.option(fc.constantFrom(...DYES), { freq: 2 }),
    quencher: fc.option(fc.constantFrom(...QUENCHERS), { freq: 2 }),
    tie: fc.constantFrom(...TIES),
    inner: fc.constantFrom('', '', '/ZEN/', '(BHQ1)', '-TAO-', '+', '*'),
  })
  .filter(({ prime, dye, quencher, inner }) => !!(prime || dye || quencher || inner))
  .map(({ bases, size, space, hyphen, prime, endsTied, dye, quencher, tie, inner }) => {
    const spaced = inBlocks(bases, size, space);
    const body = spaced.slice(0, 5) + inner + spaced.slice(5);
    const labelled =
      (dye ? tie(dye, hyphen)[0] : '') + body + (quencher ? tie(quencher, hyphen)[1] : '');
    const link = endsTied ? hyphen : '';
    return { bases, written: prime ? `5${prime}${link}${labelled}${link}3${prime}` : labelled };
  });
