const oneOf = (names: string): string => `(?:${names.trim().split(/\s+/).join('|')})`;
/** In the lists below, `_` is a hyphen, a space or nothing, and `#` a wavelength. */
const source = (names: string): string =>
  oneOf(names)
    .replaceAll('_', '[- ]?')
    .replaceAll('#', String.raw`[- ]?\d{3}`);

/** No run of bases spells these, so they are known even with nothing between them and the oligo. */
const UNMISTAKABLE = source(String.raw`
  FAM HEX TET JOE ROX NED PET JUN LIZ FITC fluorescein rhodamine(?:_(?:red|green))?
  Cy(?:anine)?_(?:[35][.,]5|[2357]) Texas_Red(?:-X)? Te?x_Red TEX(?:#)? TYE(?:#)? Yakima(?:_Yellow)?
  YakYel ATTO(?:#(?:N(?![a-z]))?|_Rho\d+)? Alexa?(?:_Fluor)?(?:#)? AF# Quasar(?:#)? Q# IR_Dye(?:#)?
  CAL_(?:Fluor_)?(?:Red|Orange|Gold)(?:#)? CAL_Fluor(?:#)? CF[ROG]?# LC_(?:Red)?# Red# Cyan#
  Oregon_Green(?:#)? Pacific_Blue Mustang_Purple Bodipy(?:_FL)?
  BHQ(?:_[0-3]|_plus)? Black_?Hole_Quencher(?:_[0-3])? BBQ(?:_650)? Black_Berry(?:_Quencher)?
  (?:MGB_)?(?:NFQ|EDQ|Eclipse) MGB_EQ NFQ_MGB QSY(?:_(?:7|9|21|2))? DDQ(?:_[12])? Dab[cs]yl
  I?ABk?[FR]Q(?:Sp)? IB_[FR]Q Iowa_Black(?:_[FR]Q)? BMN_Q\d+ ZEN TAO
  biotin(?:_TEG)? digoxigenin phosphate phos PO4 amino(?:_?link(?:er)?)? amine thiol
  (?:C\d\d?_)?spacer(?:_C?\d\d?)? SpC\d\d? inv(?:erted)?_dT`);

/** Short or like a numbered base: labels only as words of their own. */
const SET_OFF = source(String.raw`
  NH2 C(?:3|6|7|12) DY# R6G BioTEG Biot? Pho PH P FL Flc Flu FQ RQ Q OH HEG TEG block(?:ed|er)?
  Te?xRd(?:-XN?)? TAMSp (?:[356]|56|36)_TAMRA 3MGB`);

/** The end that it is bound to, or its isomer: `5HEX`, `6-FAM`, `56-FAM`, `iCy5`. */
const PLACE = String.raw`(?:[53i]?6[- ]?|5\(6\)-?|[53]-?|i)?`;
/** The digit of `3'` belongs to the end, not to the label before it. */
const BEFORE_NO_PRIME = String.raw`(?!(?<=[35])')`;
const WORD_END = String.raw`(?![a-z]|(?!3')\d)`;
const BASES_AHEAD = '(?=[ACGTU]{3}|[ACGTURYSWKMBDHVNI]{8})';

/** Sticky, for the start of a word. */
export const LABEL = new RegExp(
  `(?:${PLACE}${UNMISTAKABLE}(?:${WORD_END}|${BASES_AHEAD}|(?=${UNMISTAKABLE}))|${SET_OFF}${WORD_END})${BEFORE_NO_PRIME}`,
  'iy',
);
/** Sticky, for the middle of a word. Only a quencher is believed with bases on both sides. */
export const GLUED_LABEL = new RegExp(
  `(?:${UNMISTAKABLE}${WORD_END}|ZEN|TAO|BHQ[0-3])${BEFORE_NO_PRIME}`,
  'iy',
);

/** Labels that IUPAC codes spell too. The common ones are believed on less evidence. */
export const COMMON_LOOKALIKES: readonly string[] = ['MGB', 'TAMRA', 'VIC', 'ABY', 'YAK'];
const LOOKALIKES = [
  ...COMMON_LOOKALIKES,
  ...'TAM TMR TXR YY MAX SUN DAB DIG BTN AMCA SIMA'.split(' '),
];

export const isLookalike = (word: string): boolean =>
  word.length <= 5 && LOOKALIKES.includes(word.toUpperCase());

const ANY_LABEL = new RegExp(
  `(?<![a-z])(?:${PLACE}(?:${UNMISTAKABLE}|${LOOKALIKES.join('|')})|${SET_OFF})(?=d[TU]\\b|[^a-z]|$)`,
  'gi',
);

/** Modifications that take a base's place, by their vendors' codes. `$1` is the base. */
const MODIFIED_BASES: [RegExp, string][] = [
  [/^[53i]?(?:deoxy|ribo)-?([ACGTUI])$/i, '$1'],
  [/^[53i]?(?:(?:deoxy)?inosine|ino)$/i, 'I'],
  [/^[53i]?(?:dSp(?:acer)?|THF|abasic|5?-?NitInd|5-?nitroindole)$/i, 'N'],
  [/^[53i]?(?:2AmPr|6diPr)$/i, 'A'],
  [/^(?:i6-TAMN|[53i]?(?:Fluor|AmMC\d))T?$(?<=T|TAMN)/i, 'T'],
  [/^[53i]?(?:2-?(?:MOEr|O-?Me-?r?|F)|LNA[- ]?|5-?(?:Me|m)-?)([ACGTU])$/i, '$1'],
  [/^(?!.*[Ii]nv).*(?<![A-Z]{4})d([ACGTUI])$/, '$1'],
];

/** What a code in slashes or brackets is: a base, `''` for a label, or undefined if it is unknown. */
export function baseOfCode(code: string): string | undefined {
  const text = code.trim();
  const rest = text.replace(ANY_LABEL, ' ');
  if (rest !== text) {
    const base = rest.replace(/[53]'|^i |[-\s()/,+"™®]/g, '');
    if (/^(d?[ACGTU])?$/.test(base)) return base.slice(-1);
  }
  const [form, base] = MODIFIED_BASES.find(([form]) => form.test(text)) ?? [];
  if (form) return text.replace(form, base ?? '').toUpperCase();
  return /^[53i]?(?:Sp\d+|SpPC|AmMC\d+|UniAmM|InvdT)$/i.test(text) ? '' : undefined;
}
