// Loaded before a timed command. Its last line of standard error is then what it used.
const { isMainThread } = process.getBuiltinModule('node:worker_threads');
const started = process.hrtime.bigint();

if (isMainThread) {
  process.on('exit', () => {
    const usage = {
      megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6,
      afterStartUp: Number(process.hrtime.bigint() - started) / 1e6,
    };
    process.getBuiltinModule('node:fs').writeSync(2, `${JSON.stringify(usage)}\n`);
  });
}
