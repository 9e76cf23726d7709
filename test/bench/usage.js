// Loaded before a timed command. Its last line of standard error is then what it used.
const { isMainThread } = process.getBuiltinModule('node:worker_threads');
const { existsSync, readFileSync, writeSync } = process.getBuiltinModule('node:fs');
const started = process.hrtime.bigint();

/** On Linux, `maxRSS` starts from that of the parent process. */
function peakKibibytes() {
  const status = '/proc/self/status';
  return existsSync(status)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1])
    : process.resourceUsage().maxRSS;
}

if (isMainThread) {
  process.on('exit', () => {
    const { user, system } = process.cpuUsage();
    const usage = {
      cpu: (user + system) / 1e6,
      megabytes: (peakKibibytes() * 1024) / 1e6,
      afterStartUp: Number(process.hrtime.bigint() - started) / 1e6,
    };
    writeSync(2, `${JSON.stringify(usage)}\n`);
  });
}
