import { svelte } from '@sveltejs/vite-plugin-svelte';
import { resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vitest/config';

const inRoot = (path: string): string => resolve(import.meta.dirname, path);
const inMain = (path: string): string => inRoot(`src-main/${path}.ts`);

/** An `import` of one of Node's modules runs all its getters, and so loads streams, watchers and more. */
function plainBuiltins(): Plugin {
  const named =
    /^import (\{[^}]*\}) from ("node:(?:fs|module|os|path|tty|worker_threads|zlib)");$/gm;
  return {
    name: 'plain-builtins',
    applyToEnvironment: ({ name }) => name === 'ssr',
    renderChunk: (code) =>
      code.replace(
        named,
        (_, names: string, module: string) =>
          `const ${names.replaceAll(' as ', ': ')} = globalThis.process.getBuiltinModule(${module});`,
      ),
  };
}

export default defineConfig({
  root: inRoot('src-renderer'),
  base: './',
  logLevel: 'warn',
  plugins: [svelte({ configFile: false }), plainBuiltins()],
  builder: {
    async buildApp(builder) {
      for (const environment of Object.values(builder.environments))
        await builder.build(environment);
    },
  },
  environments: {
    client: {
      // Nothing is inlined, since the page's policy allows no data URLs. Both hosts know light-dark().
      build: {
        outDir: inRoot('dist/renderer'),
        license: { fileName: 'licenses.md' },
        emptyOutDir: true,
        assetsInlineLimit: 0,
        cssTarget: 'chrome130',
      },
    },
    ssr: {
      // Every command loads these two, and finding their many files takes longer than a query.
      resolve: { noExternal: ['commander', 'csv-stringify'] },
      build: {
        outDir: inRoot('dist/main'),
        license: { fileName: 'licenses.md' },
        emptyOutDir: true,
        copyPublicDir: false,
        target: 'node20',
        rolldownOptions: {
          input: {
            cli: inMain('cli/main'),
            desktop: inMain('desktop/main'),
            library: inMain('library'),
            queryWorker: inMain('service/workers/queryWorker'),
            importWorker: inMain('service/workers/importWorker'),
            sevenZipWorker: inMain('sources/compression/sevenZip/sevenZipWorker'),
            batchWorker: inMain('collection/querying/batch/batchWorker'),
            assayWorker: inMain('analysis/assay/threads/assayWorker'),
            sideWorker: inMain('collection/importing/sideWorker'),
          },
          external: ['electron'],
          // One flat folder, so that any chunk finds a worker beside itself.
          output: {
            entryFileNames: '[name].js',
            chunkFileNames: '[name]-[hash].js',
            // Each file that a query loads costs it half a millisecond, so the small ones travel together.
            codeSplitting: {
              groups: [
                {
                  name: 'basics',
                  test: /src-main[\\/](common[\\/]|engine[\\/](\w+|kinds.segmentIndex)\.ts$)/,
                },
                {
                  name: 'querying',
                  test: /src-main[\\/](collection[\\/]querying[\\/](?!.*Worker)|reports.(table|lines|row)|storage.write)/,
                },
                {
                  name: 'terminal',
                  test: /src-main[\\/]cli[\\/](messages|output|progress|terminal)\./,
                },
              ],
            },
          },
        },
      },
    },
    // A sandboxed preload script is one CommonJS file.
    preload: {
      consumer: 'server',
      build: {
        outDir: inRoot('dist/preload'),
        emptyOutDir: true,
        copyPublicDir: false,
        rolldownOptions: {
          input: inMain('desktop/preload'),
          external: ['electron'],
          output: { format: 'cjs', entryFileNames: 'preload.cjs' },
        },
      },
    },
  },
  test: {
    root: inRoot('.'),
    include: ['test/**/*.test.ts'],
    reporters: ['default', './test/support/noSkipsInCi.ts'],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
