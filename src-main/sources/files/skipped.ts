import { counted } from '../../common/words.ts';
import type { Wording } from './notices.ts';

// What is passed over in a folder, and likewise in an archive.

export const REPEATED: Wording = (n) =>
  `Skipped ${counted(n, 'path')} already read under another name`;
export const SPECIAL: Wording = (n) =>
  `Skipped ${counted(n, 'broken link')} or special file${n === 1 ? '' : 's'}`;
export const HIDDEN: Wording = (n) =>
  `Skipped ${counted(n, 'hidden item')} or Ambit collection${n === 1 ? '' : 's'}`;
