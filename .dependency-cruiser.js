/** From the top. The folders of one layer do not know each other, except the hosts. */
const LAYERS = [
  ['desktop', 'server', 'cli', 'library.ts'],
  ['service'],
  ['analysis'],
  ['collection'],
  ['sources', 'storage', 'reports'],
  ['engine'],
  ['common'],
];

const inMain = (names) => `^src-main/(${names.join('|')})(/|$)`;

const layerRules = LAYERS.slice(1).flatMap((layer, above) =>
  layer.map((folder) => ({
    name: `${folder}-imports-only-lower-layers`,
    from: { path: inMain([folder]) },
    to: { path: '^src-main/', pathNot: inMain([folder, ...LAYERS.slice(above + 2).flat()]) },
  })),
);

const rules = [
  ...layerRules,
  { name: 'no-circle', from: { path: '^src-' }, to: { circular: true } },
  {
    name: 'every-file-has-a-layer',
    from: {},
    to: { path: '^src-main/', pathNot: inMain(LAYERS.flat()) },
  },
  {
    name: 'engine-and-common-are-pure',
    from: { path: inMain(['engine', 'common']) },
    to: { pathNot: '^src-main/' },
  },
  {
    name: 'only-desktop-imports-electron',
    from: { pathNot: inMain(['desktop']) },
    to: { path: '(^|node_modules/)electron(/|$)' },
  },
  {
    name: 'main-does-not-import-the-page',
    from: { path: '^src-main/' },
    to: { path: '^src-renderer/' },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    // Imports of types count too.
    tsPreCompilationDeps: true,
  },
};
