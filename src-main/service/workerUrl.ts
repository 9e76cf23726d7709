/** The entry of a worker in `workers/`: its source under test, its bundle in a build. */
export function workerUrl(name: string): URL {
  const path = import.meta.url.endsWith('.ts') ? `./workers/${name}.ts` : `./${name}.js`;
  return new URL(path, import.meta.url);
}
