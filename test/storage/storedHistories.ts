/** What the stored histories under `test/fixtures` were built from. Their hashes depend on every letter. */
export const STORED_COMMITS = [
  { parents: [], tree: { a: 'Title\nthe old rule', b: 'a lasting rule' }, authored: 0 },
  {
    parents: [0],
    tree: { a: 'Title\nthe new rule', b: 'a lasting rule' },
    authored: 20,
    committed: 20,
  },
  {
    parents: [1],
    tree: { a: 'Terms\nthe new rule', b: 'a lasting rule' },
    authored: 5,
    committed: 30,
  },
  {
    parents: [2],
    tree: { a: 'Terms\nthe new rule', b: 'a lasting rule', c: 'a discarded rule' },
    authored: 40,
    committed: 40,
  },
  {
    parents: [2, 3],
    tree: { a: 'Terms\nthe new rule', b: 'a lasting rule' },
    authored: 50,
    committed: 50,
  },
  { parents: [4], tree: { a: 'Terms\nthe new rule' }, authored: 60, committed: 60 },
];
export const STORED_REFS = { 'tags/v1': 1 };

/** One revision of the page `Rules`. */
export const dumpOf = (id, year, text) =>
  `<mediawiki><siteinfo><dbname>simulated</dbname></siteinfo><page><title>Rules</title><id>1</id><revision><id>${id}</id><timestamp>${year}-01-01T00:00:00Z</timestamp><text>${text}</text></revision></page></mediawiki>`;

/** The newest comes first, and one comes twice. */
export const STORED_DUMPS = {
  'a.xml': dumpOf(3, 2020, 'the new rule'),
  'b.xml': dumpOf(1, 2010, 'the old rule'),
  'c.xml': dumpOf(1, 2010, 'the old rule'),
};
