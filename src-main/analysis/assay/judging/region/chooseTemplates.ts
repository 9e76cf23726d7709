import { ASSAY_RULES } from '../../../../common/assays.ts';
import type { Found } from '../found.ts';
import { compareProducts, compareVariants, type Product } from '../products.ts';
import { guessTemplate } from './guessTemplate.ts';
import { mayBeChance } from './resemblance.ts';
import { type Place, Template } from './template.ts';

const CANDIDATES = 24;
/** Among many, a record is slow to read, so a few that agree are enough. */
const MANY_PRODUCTS = 1000;
const FIRST_CANDIDATES = 6;
const MOST_TEMPLATES = 8;
/** A further template must have this many letters that the others lack. */
const NOVEL_LETTERS = 200;
/** The share of a template's worth that each doubt takes. */
const DOUBT = 0.2;
/** How far outside a product the site of an alternative primer is looked for. */
const ALTERNATIVE_REACH = 200;

/** The few neighbourhoods that stand for those of all products, the best known first. */
export function chooseTemplates(found: Found): Template[] {
  const best = [...found.products.values()]
    .map(([product]) => product)
    .filter((product) => !mayBeChance(found, product));
  if (best.length === 0) return guessTemplate(found);
  const lengths = new Map<number, number>();
  for (const { from, to } of best) lengths.set(to - from, (lengths.get(to - from) ?? 0) + 1);
  const usual = [...lengths].reduce((top, next) => (next[1] > top[1] ? next : top))[0];
  if (best.length > MANY_PRODUCTS) {
    const alike = distinctAmong(found, candidatesOf(found, best, FIRST_CANDIDATES), usual);
    if (alike.length === 1) return alike;
  }
  return distinctAmong(found, candidatesOf(found, best, CANDIDATES), usual);
}

function distinctAmong(found: Found, products: Product[], usual: number): Template[] {
  const candidates = products
    .map((product) => {
      const template = templateOf(found, product);
      const known = template.text.replace(/[^ACGT]+/g, '').length;
      // A product with an odd length or a poor site may put its places wrongly.
      const doubts =
        Number(product.to - product.from !== usual) + Number(product.verdict === 'at_risk');
      return { template, worth: known * (1 - DOUBT * doubts) - (product.to - product.from) };
    })
    .sort((one, other) => other.worth - one.worth);
  const chosen: Template[] = [];
  for (const { template } of candidates) {
    if (chosen.length === 0 || novelLetters(template, chosen) >= NOVEL_LETTERS)
      chosen.push(template);
    if (chosen.length === MOST_TEMPLATES) break;
  }
  return chosen;
}

/** The best product, that with the longest flanks, and others from all over the collection. */
function candidatesOf({ collection }: Found, products: Product[], most: number): Product[] {
  const flanks = ({ record, minus, from, to }: Product): number => {
    const { length, circular } = collection.shapeOf(record);
    const before = minus ? -to : from;
    const sides = circular ? [length, length] : [before, length - before - (to - from)];
    return sides.reduce((sum, side) => sum + Math.min(side, ASSAY_RULES.neighbourhood), 0);
  };
  const lengths = products.map(flanks);
  const longest = lengths.reduce((top, length, i) => (length > lengths[top] ? i : top), 0);
  const count = Math.min(most, products.length);
  return [
    ...new Set([
      products.reduce((top, product) => (compareProducts(product, top) < 0 ? product : top)),
      products[longest],
      ...Array.from(
        { length: count },
        (_, i) => products[Math.floor((i * products.length) / count)],
      ),
    ]),
  ];
}

function templateOf(found: Found, product: Product): Template {
  const { record, minus, from, to } = product;
  const sites = found.sites.get(record);
  const places = found.oligos.flatMap((oligo): Place[] => {
    const { role } = oligo;
    const reach = role === 'probe' || product[role].oligo === oligo ? 0 : ALTERNATIVE_REACH;
    const site = sites
      ?.within(minus, role, from - reach, to + reach)
      .filter((one) => one.variant.oligo === oligo)
      .filter(({ opposed }) => role === 'probe' || opposed === (role === 'reverse'))
      .sort((one, other) => compareVariants(one.variant, other.variant))
      .at(0);
    return site ? [{ oligo, from: site.from, to: site.to, opposed: site.opposed }] : [];
  });
  return new Template(found.collection, product, places, found.products.get(record)?.length);
}

function novelLetters({ text }: Template, earlier: Template[]): number {
  const shared = new Uint8Array(text.length);
  for (const template of earlier)
    for (const { at, length } of template.anchorsOf(text)) shared.fill(1, at, at + length);
  return shared.reduce((sum, is, at) => sum + Number(!is && 'ACGT'.includes(text[at])), 0);
}
