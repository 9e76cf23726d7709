import fc from 'fast-check';
import { createReadStream, existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { looksLikeMediaWiki, readMediaWiki } from '../../../src-main/sources/history/mediaWiki.ts';
import type { ReadOptions } from '../../../src-main/sources/records.ts';
import { drain } from './drain.ts';

const SAMPLES = '../shared/data/histories';

const revision = (id: number, inside: string): string =>
  `<revision><id>${id}</id><timestamp>20${10 + id}-01-01T00:00:00Z</timestamp>${inside}</revision>\n`;
const page = (id: number, title: string, ...revisions: string[]): string =>
  `<page><title>${title}</title><id>${id}</id>\n${revisions.join('')}</page>\n`;
const dump = (...pages: string[]): string =>
  `<mediawiki>\n<siteinfo><dbname>testwiki</dbname></siteinfo>\n${pages.join('')}</mediawiki>\n`;

const DUMP = dump(
  page(
    7,
    'Zürich',
    revision(
      1,
      '<contributor><username>A</username><id>99</id></contributor><comment>new</comment>' +
        '<text>a &lt;b&gt; 😀&#13;\n</text><content><text>another slot</text></content>',
    ),
    revision(2, '<parentid>1</parentid><text deleted="deleted"/>'),
    revision(3, '<parentid>2</parentid><contributor><ip>192.0.2.1</ip></contributor><text/>'),
  ),
  page(8, 'Other', revision(5, '<parentid>4</parentid><text><![CDATA[<x>]]> y</text>')),
);

function read(xml: string | Buffer, options: ReadOptions = {}, chunk = Infinity) {
  const bytes = Buffer.from(xml);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
  }
  return drain(readMediaWiki(chunks(), 'dump.xml', options));
}

describe('readMediaWiki', () => {
  it('makes a record of each revision that has its text', async () => {
    const { records, notices } = await read(DUMP);
    expect(records.map(({ name, text }) => [name, text])).toEqual([
      ['Zürich@1', 'a <b> 😀\n'],
      ['Zürich@3', ''],
      ['Other@5', '<x> y'],
    ]);
    expect(records[0].metadata).toEqual({
      page: 'Zürich',
      revision: '1',
      contributor: 'A',
      date: '2011-01-01T00:00:00Z',
      comment: 'new',
      file: 'dump.xml',
      namespace: '0',
    });
    expect(records[1].metadata).toMatchObject({ contributor: '192.0.2.1', comment: '' });
    expect(notices).toEqual(['dump.xml: skipped 1 revision whose text was deleted.']);
  });

  it('knows a page again after it was moved', async () => {
    const before = await read(DUMP);
    const after = await read(dump(page(7, 'Zurich', revision(6, '<text/>'))));
    const [first, third, other] = before.records.map(({ version }) => version!.document);
    expect([third, after.records[0].version!.document]).toEqual([first, first]);
    expect(other).not.toBe(first);
  });

  it('reads a revision once that the dump repeats', async () => {
    const newest = revision(2, '<text>b</text>');
    const { records, notices } = await read(
      dump(page(1, 'P', newest, newest, revision(1, '<text>a</text>'))),
    );
    expect(records.map(({ name }) => name)).toEqual(['P@2', 'P@1']);
    expect(notices).toEqual([
      'dump.xml: skipped 1 revision already read from this or another dump.',
    ]);
  });

  it('takes the namespace from <ns>, else from the title', async () => {
    const pages = ['Diskussion:A', 'Talk:A', 'A: B'].map((title, i) =>
      page(i, title, revision(i, '<text/>')),
    );
    const namespacesOf = async (xml: string) =>
      (await read(xml)).records.map(({ metadata }) => metadata.namespace);
    const listed =
      '<namespaces><namespace key="0"/><namespace key="1">Diskussion</namespace></namespaces>';
    expect(await namespacesOf(dump(...pages).replace('</siteinfo>', `${listed}$&`))).toEqual([
      '1',
      '0',
      '0',
    ]);
    expect(await namespacesOf(dump(...pages).replace('</title>', '$&<ns>828</ns>'))).toEqual([
      '828',
      '1',
      '0',
    ]);
  });

  it.each([1, 7, Infinity])(
    'reads joined dumps and control characters in chunks of %d',
    async (chunk) => {
      const one = dump(page(1, 'P', revision(1, '<text>a\vb&#11;&#x1B;&#9;&#39;&amp;#11;</text>')));
      const other = dump(page(1, 'Q', revision(1, '<text>c</text>'))).replace('testwiki', 'other');
      const { records, notices } = await read(
        `${one}\n\ufeff<?xml version="1.0"?>${other}<!-- end -->`,
        {},
        chunk,
      );
      expect(records.map(({ text }) => text)).toEqual(["a\vb\v\x1b\t'&#11;", 'c']);
      expect(notices).toEqual([
        'dump.xml: read 2 dumps that were joined in one file.',
        'dump.xml: kept 3 control characters that XML forbids.',
      ]);
    },
  );

  it('leaves out known versions and changes nothing else', async () => {
    const whole = await read(DUMP);
    const rest = await read(DUMP, { hasVersion: (key) => key === whole.records[0].version!.key });
    expect(rest).toEqual({ ...whole, records: whole.records.slice(1) });
  });

  it('gives the same records however the bytes are split', async () => {
    const whole = await read(DUMP);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 90 }), async (chunk) => {
        expect(await read(DUMP, {}, chunk)).toEqual(whole);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it.each([
    ['truncated', DUMP.slice(0, DUMP.indexOf('<ip>')), /dump.xml, line 7: the dump is truncated/],
    ['malformed', DUMP.replace('</title>', '</name>'), /dump.xml, line 3: the XML is malformed/],
    ['unclosed', DUMP.replace('</mediawiki>', ''), /ends before <\/mediawiki>/],
    ['unclosed before another', DUMP.replace('</mediawiki>', DUMP), /another begins before/],
    [
      'malformed in its second dump',
      DUMP + DUMP.replace('</title>', '</x>'),
      /line 15: the XML is malformed/,
    ],
    ['followed by other text', `${DUMP}rest`, /malformed/],
    ['zeroed in part', DUMP.replace('new', '\0'), /line 4: there is a zero byte/],
    ['a bare page', page(1, 'P', revision(1, '<text/>')), /<page> stands outside any dump/],
    ['not UTF-8', Buffer.from(DUMP, 'latin1'), /not UTF-8/],
    ['not a dump', '<html></html>', /not a MediaWiki dump/],
    ['a stub', dump(page(1, 'P', revision(1, '<text bytes="5" id="9"/>'))), /stub dump/],
  ])('refuses a file that is %s', async (_, xml, message) => {
    await expect(read(xml)).rejects.toThrow(message);
  });

  it('refuses to join a collection of sequences', async () => {
    await expect(read(DUMP, { expectedType: 'dna' })).rejects.toThrow(/collection holds dna/);
  });

  it.skipIf(!existsSync(SAMPLES)).each([
    ['commonswiki-sample.xml', 59],
    ['simplewiki-sample.xml', 33],
  ])('accounts for every revision of %s', async (file, revisions) => {
    const stream = readMediaWiki(createReadStream(`${SAMPLES}/${file}`), file, {});
    const { records, notices } = await drain(stream);
    const deleted = Number(/skipped (\d+) .* deleted/.exec(notices.join())?.[1] ?? 0);
    expect(records.length + deleted).toBe(revisions);
  });
});

describe('looksLikeMediaWiki', () => {
  it('goes by the root element alone', () => {
    expect(looksLikeMediaWiki('\ufeff<?xml version="1.0"?>\n<!-- x --><mediawiki a="">')).toBe(
      true,
    );
    expect(looksLikeMediaWiki('A dump starts with <mediawiki>.')).toBe(false);
  });
});
