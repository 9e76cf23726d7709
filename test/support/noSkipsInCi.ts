/** A reporter for Vitest and Playwright alike. `.ci/run` provides every tool, so there a skip is a failure. */
export default class NoSkipsInCi {
  private readonly skipped: string[] = [];

  /** Playwright's. */
  onTestEnd(test, { status }) {
    if (status === 'skipped') this.skipped.push(test.title);
  }

  onEnd() {
    return this.failed() ? { status: 'failed' } : undefined;
  }

  /** Vitest's. */
  onTestRunEnd(modules) {
    for (const { children } of modules)
      for (const { fullName } of children.allTests('skipped')) this.skipped.push(fullName);
    if (this.failed()) process.exitCode = 1;
  }

  private failed() {
    if (this.skipped.length === 0) return false;
    const isStrict = process.env.AMBIT_NO_SKIPS === '1';
    console.log(
      `${this.skipped.length} tests were skipped for lack of a tool or of ../shared/data${isStrict ? `:\n${this.skipped.join('\n')}` : '.'}`,
    );
    return isStrict;
  }
}
