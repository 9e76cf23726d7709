// Loaded before a command under test: its standard error counts as a terminal, and each look at
// the clock takes AMBIT_TICK_MS.
import { syncBuiltinESMExports } from 'node:module';
import tty from 'node:tty';

tty.isatty = (descriptor) => descriptor === 2;
syncBuiltinESMExports();

let now = 0;
Date.now = () => (now += Number(process.env.AMBIT_TICK_MS));
