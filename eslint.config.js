import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const hosts = ['desktop', 'server', 'cli'];

/** Imports point one way, so a layer is told which folders and packages are out of its reach. */
function layer(folder, above, packages = []) {
  const patterns = [
    { regex: `^(\\.\\./)+(${above.join('|')})/`, message: `${folder} may not import this layer.` },
    ...packages.map((regex) => ({ regex, message: `${folder} may not import this package.` })),
  ];
  return {
    files: [`src-main/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default ts.config(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['src-main/**/*.ts', 'src-renderer/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  layer('engine', [...hosts, 'service', 'sources', 'storage', 'reports'], ['^[^.]']),
  layer('sources', [...hosts, 'service', 'storage', 'reports'], ['^electron$']),
  layer('storage', [...hosts, 'service', 'sources', 'reports'], ['^electron$']),
  layer('reports', [...hosts, 'service', 'sources', 'storage'], ['^electron$']),
  layer('service', hosts, ['^electron$']),
  {
    files: ['src-renderer/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: 'src-main/(?!common/)|^node:|^electron$',
              allowTypeImports: true,
              message: 'The renderer sees src-main only as types, except common.',
            },
          ],
        },
      ],
    },
  },
);
