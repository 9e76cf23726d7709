/** A worker's entry, given from the module at `from`: its source under test, its bundle in a build. */
export function workerUrl(path: string, from: string): URL {
  return new URL(from.endsWith('.ts') ? `${path}.ts` : `./${path.split('/').at(-1)}.js`, from);
}

export const WORKER_OPTIONS = {
  // A program's own Node options, such as --input-type, can keep a worker from starting.
  execArgv: [],
  // Each thread otherwise reserves 512 MB of addresses for code, which counts under `ulimit -v`.
  resourceLimits: { codeRangeSizeMb: 32 },
};
