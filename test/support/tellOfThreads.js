// Loaded before a command under test: a worker that delivers results makes the file AMBIT_THREAD_MARK.
// With AMBIT_AWAIT_THREAD, the main thread writes no output before that, and with
// AMBIT_AWAIT_TURN it takes no turn at the work.
import fs from 'node:fs';
import { isMainThread, MessagePort } from 'node:worker_threads';

const mark = process.env.AMBIT_THREAD_MARK;
const { writeSync } = fs;
const { postMessage } = MessagePort.prototype;

if (!isMainThread) {
  MessagePort.prototype.postMessage = function (message, ...others) {
    if (message?.part?.bytes || message?.judged) fs.writeFileSync(mark, '');
    return postMessage.call(this, message, ...others);
  };
} else if (process.env.AMBIT_AWAIT_THREAD) {
  fs.writeSync = (descriptor, ...others) => {
    if (descriptor === 1) awaitMark();
    return writeSync(descriptor, ...others);
  };
} else if (process.env.AMBIT_AWAIT_TURN) {
  const { add } = Atomics;
  Atomics.add = (...operands) => {
    awaitMark();
    return add(...operands);
  };
}

function awaitMark() {
  for (let tries = 0; !fs.existsSync(mark) && tries < 10_000; tries++)
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
}
