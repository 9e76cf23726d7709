import { counted } from '../../../common/words.ts';
import { type Notices, quoted, type Wording } from '../../files/notices.ts';
import type { LinePart } from './linePart.ts';
import { isNumeric } from '../listed.ts';
import { nameIn } from './splitLine.ts';

const DOUBTFUL_NAME: Wording = (n) =>
  `Took ${counted(n, 'word')} that could be part of a pattern as a name`;
const SEVERAL: Wording = (n) =>
  `Took the spaces in ${counted(n, 'line')} as parting several patterns`;

export interface Captioned {
  pattern: string;
  /** The words that belong to this pattern alone, or to the first of a row of them. */
  caption: string;
  /** The words on its other side. */
  remark: string;
}

/** Pairs each pattern of a line or cell with the words before it, or after it if that is the habit. */
export function captioned(parts: LinePart[], line: number, notices: Notices): Captioned[] {
  const wordsAt = (index: number): string => {
    const text = parts[index]?.letters === 0 ? nameIn(parts[index].text) : '';
    return isNumeric(text) || !/[\p{L}\d]/u.test(text) ? '' : text;
  };
  const places = [...parts.keys()].filter((index) => parts[index].letters > 0);
  const side = !wordsAt(places[0] - 1) && wordsAt(places[places.length - 1] + 1) ? 1 : -1;
  if (places.some((place) => parts[place + 1]?.letters)) notices.add(SEVERAL, `line ${line}`);
  for (const { doubtful } of parts) if (doubtful) notices.add(DOUBTFUL_NAME, quoted(doubtful));
  return places.map((place) => ({
    pattern: parts[place].text,
    caption: wordsAt(place + side),
    remark: wordsAt(place - side),
  }));
}
