import { isMissing } from '../../common/missing.ts';
import { quoted } from '../../sources/files/notices.ts';

const PLAIN = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const COMMA_GROUPS = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$|^[1-9]\d?(,\d\d)+,\d{3}(\.\d*)?$/;
const COMMA_DECIMAL = /^(\d*|[1-9]\d{0,2}(\.\d{3})+),\d+(e[-+]?\d+)?$/i;
const DOT_GROUPS = /^[1-9]\d{0,2}(\.\d{3})+$/;
/** One mark before three digits may be a decimal mark or one of thousands. */
const OPEN_COMMA = /^[1-9]\d{0,2},\d{3}$/;
const OPEN_DOT = /^[1-9]\d{0,2}\.\d{3}$/;
/** `007` names something, and so do more digits than a number holds. */
const IDENTIFIER = /^(0\d+|\d{16,})$/;

/** Without sign, a unit such as `%` or the `x` of a depth, and spaces or apostrophes between thousands. */
function digitsOf(text: string): string {
  return text.replace(/^[-+−]|\s*(%|x|×|bp)$/gi, '').replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '');
}

/** Reads the numbers of one column, as people write them. The column settles what a mark means. */
export class ColumnNumbers {
  /** Whether most values are numbers, so that `25.0` equals `25`. */
  readonly isNumeric: boolean;
  /** Whether the values lie from 0 to 1 without a percent mark, as spreadsheets store percentages. */
  readonly areShares: boolean;
  /** What had to be guessed, as the end of a sentence. */
  readonly guess: string | undefined;
  private readonly commaIsDecimal: boolean;
  private readonly dotGroups: boolean;

  constructor(values: readonly string[]) {
    const given = values.filter((value) => !isMissing(value));
    const digits = given.map(digitsOf);
    const shown = (form: RegExp): boolean =>
      digits.some((text) => form.test(text) && !OPEN_COMMA.test(text) && !OPEN_DOT.test(text));
    const [decimalComma, groupingComma] = [shown(COMMA_DECIMAL), shown(COMMA_GROUPS)];
    const decimalDot = shown(/^\d*\.\d+$/);
    this.commaIsDecimal = decimalComma && !groupingComma;
    const groupingDot = shown(DOT_GROUPS);
    this.dotGroups = (this.commaIsDecimal || groupingDot) && !decimalDot;

    const settled = decimalComma !== groupingComma || (!decimalComma && decimalDot);
    // Among whole numbers in the hundreds, 1.200 may well be one too.
    const dotIsOpen = !groupingDot && (this.dotGroups || (!decimalDot && shown(/^\d{3}$/)));
    const open = given.find(
      (_, i) => (!settled && OPEN_COMMA.test(digits[i])) || (dotIsOpen && OPEN_DOT.test(digits[i])),
    );
    this.guess =
      open && `${quoted(open)} is read as ${this.read(open)}, though its mark could mean otherwise`;

    const numbers = given.flatMap((value) => this.read(value) ?? []);
    this.isNumeric =
      numbers.length > 0 &&
      2 * numbers.length >= given.length &&
      !given.some((value) => IDENTIFIER.test(value));
    this.areShares =
      numbers.some((number) => number > 0) &&
      numbers.every((number) => number >= 0 && number <= 1) &&
      !given.some((value) => value.endsWith('%'));
  }

  read(text: string): number | undefined {
    const plain = this.plainOf(digitsOf(text));
    return plain === undefined ? undefined : Number(/^[-−]/.test(text) ? `-${plain}` : plain);
  }

  private plainOf(digits: string): string | undefined {
    if (this.dotGroups && DOT_GROUPS.test(digits)) return digits.replaceAll('.', '');
    if (PLAIN.test(digits)) return digits;
    if (COMMA_GROUPS.test(digits) && !(this.commaIsDecimal && OPEN_COMMA.test(digits)))
      return digits.replaceAll(',', '');
    return COMMA_DECIMAL.test(digits) ? digits.replaceAll('.', '').replace(',', '.') : undefined;
  }
}
