/** A worker's entry, given from the module at `from`: its source under test, its bundle in a build. */
export function workerUrl(path: string, from: string): URL {
  return new URL(from.endsWith('.ts') ? `${path}.ts` : `./${path.split('/').at(-1)}.js`, from);
}
