// Loaded before a command under test, to kill it just before its nth change to the disk.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const WRITES_IN_A_STEP = 25;
let remaining = Number(process.env.AMBIT_KILL_AT);
let writes = 0;

for (const name of ['mkdirSync', 'writeSync', 'fsyncSync', 'renameSync', 'rmSync']) {
  const real = fs[name];
  fs[name] = (...args) => {
    const counts = name !== 'writeSync' || (args[0] > 2 && writes++ % WRITES_IN_A_STEP === 0);
    if (counts && --remaining === 0) process.kill(process.pid, 'SIGKILL');
    return real(...args);
  };
}
syncBuiltinESMExports();
