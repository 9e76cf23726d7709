import { svelte } from '@sveltejs/vite-plugin-svelte';
import { existsSync, readdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const inRoot = (path: string): string => resolve(import.meta.dirname, path);
const workers = readdirSync(inRoot('src-main/service/workers')).map((file) => [
  basename(file, '.ts'),
  inRoot(`src-main/service/workers/${file}`),
]);
const entries = [
  ['cli', inRoot('src-main/cli/main.ts')],
  ['desktop', inRoot('src-main/desktop/main.ts')],
  ['library', inRoot('src-main/library.ts')],
  ...workers,
].filter(([, path]) => existsSync(path));

export default defineConfig({
  root: inRoot('src-renderer'),
  base: './',
  plugins: [svelte({ configFile: false })],
  builder: {},
  environments: {
    client: { build: { outDir: inRoot('dist/renderer'), emptyOutDir: true, assetsInlineLimit: 0 } },
    ssr: {
      build: {
        outDir: inRoot('dist/main'),
        emptyOutDir: true,
        target: 'node20',
        rolldownOptions: {
          input: Object.fromEntries(entries),
          external: ['electron'],
          // One flat folder, so that any chunk finds a worker beside itself.
          output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
        },
      },
    },
  },
  test: {
    root: inRoot('.'),
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
