import { counted } from '../../../common/words.ts';
import type { Wording } from '../../../sources/files/notices.ts';

export const ALTERNATIVES: Wording = (n) =>
  `Took several oligos in one role as alternatives, of which the best site counts, in ${counted(n, 'assay')}`;
export const SEPARATE: Wording = (n) =>
  `Took numbered primers of one name as separate pairs in ${counted(n, 'case')}; if they are alternatives, end the later names in _alt`;
export const BY_ORDER: Wording = (n) =>
  `Paired the oligos of ${counted(n, 'assay')} by their order in the list`;
export const BY_POSITION: Wording = (n) =>
  `Took the numbers in the names of ${counted(n, 'pair')} as positions on one target`;
export const BY_PLACE: Wording = (n) =>
  `Took the oligos of ${counted(n, 'assay')} as forward primer, reverse primer and any probe, in that order where nothing tells their roles`;
export const SIZES: Wording = (n) =>
  `Did not use the product sizes in ${counted(n, 'row')}; one longest product holds for every assay`;
export const JOINED: Wording = (n) =>
  `Added ${counted(n, 'oligo')} to the assay that seems to be meant`;
export const OVERRULED: Wording = (n) =>
  `Took the role of ${counted(n, 'oligo')} from the table, though the name says another`;
export const NUMBERED: Wording = (n) => `Numbered ${counted(n, 'assay')} whose name another has`;
