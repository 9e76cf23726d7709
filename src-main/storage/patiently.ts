import { setTimeout } from 'node:timers/promises';
import { errorCode } from './files.ts';

/** What Windows and SMB shares say while another program has a file open. */
const HELD_UP = ['EPERM', 'EACCES', 'EBUSY'];
/** About 20 seconds in all. */
const WAITS_MS = [10, 20, 40, 80, 160, 320, ...Array<number>(40).fill(500)];

/** Tries again until a virus scanner or an indexer lets go of a file that was just written. */
export async function patiently(action: () => void): Promise<void> {
  for (const wait of WAITS_MS) {
    try {
      return action();
    } catch (error) {
      if (!HELD_UP.includes(errorCode(error))) throw error;
    }
    await setTimeout(wait);
  }
  action();
}
