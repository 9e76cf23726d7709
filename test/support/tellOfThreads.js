// Loaded before a command under test: a worker that delivers rows makes the file AMBIT_THREAD_MARK.
// With AMBIT_AWAIT_THREAD, the main thread writes no output before that.
import fs from 'node:fs';
import { isMainThread, MessagePort } from 'node:worker_threads';

const mark = process.env.AMBIT_THREAD_MARK;
const { writeSync } = fs;
const { postMessage } = MessagePort.prototype;

if (!isMainThread) {
  MessagePort.prototype.postMessage = function (message, ...others) {
    if (message?.part?.bytes) fs.writeFileSync(mark, '');
    return postMessage.call(this, message, ...others);
  };
} else if (process.env.AMBIT_AWAIT_THREAD) {
  fs.writeSync = (descriptor, ...others) => {
    for (let tries = 0; descriptor === 1 && !fs.existsSync(mark) && tries < 10_000; tries++)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    return writeSync(descriptor, ...others);
  };
}
