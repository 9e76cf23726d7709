import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { folderOf, read, readContent } from '../files/scratch.ts';
import { docx, paragraph, run } from './docx.ts';

const line = (text: string) => paragraph(run(text));
const cell = (text: string) => `<w:tc>${line(text)}</w:tc>`;
const field = (type: string) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
const BOX = `<w:txbxContent>${line('box')}</w:txbxContent>`;

describe('a .docx', () => {
  it.each([
    [
      'paragraphs',
      paragraph(run('a &amp;'), '\n ', run(' b')) + paragraph() + line('é'),
      'a & b\n\né\n',
    ],
    [
      'tabs, breaks and hyphens',
      paragraph(
        '<w:pPr><w:tabs><w:tab w:pos="1"/></w:tabs></w:pPr>',
        '<w:r><w:t>a</w:t><w:tab/><w:t>b</w:t><w:br/><w:t>c</w:t><w:softHyphen/><w:t>d</w:t><w:noBreakHyphen/></w:r>',
      ),
      'a\tb\ncd-\n',
    ],
    [
      'tables',
      `<w:tbl><w:tr>${cell('a')}<w:sdt>${cell('b')}</w:sdt></w:tr><w:tr>${cell('')}${cell('d')}</w:tr></w:tbl>`,
      'a\tb\n\td\n',
    ],
    [
      'a text box once, after its paragraph',
      paragraph(
        run('one '),
        `<mc:AlternateContent><mc:Choice>${BOX}</mc:Choice><mc:Fallback>${BOX}</mc:Fallback></mc:AlternateContent>`,
        run('sentence'),
      ),
      'one sentence\nbox\n',
    ],
    [
      'the results of fields',
      paragraph(
        field('begin'),
        '<w:r><w:instrText>IF </w:instrText></w:r>',
        field('begin') + field('separate') + run('inner') + field('end'),
        field('separate') + run('result') + field('end') + run('.'),
      ),
      'result.\n',
    ],
  ])('gives %s', async (_, body, text) => {
    expect(await readContent(docx(body), 'a.docx')).toMatchObject({
      type: 'text',
      records: [{ name: 'a.docx', text }],
      notices: [expect.stringContaining('without headers')],
    });
  });

  it('has its tracked changes accepted, with a notice', async () => {
    const { records, notices } = await readContent(
      docx(
        paragraph(
          '<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>',
          run('we '),
          '<w:del><w:r><w:delText>sell</w:delText><w:tab/></w:r></w:del>',
          `<w:ins>${run('keep')}</w:ins><w:moveFrom>${run(' data')}</w:moveFrom>`,
        ) +
          paragraph(`<w:moveTo>${run(' data')}</w:moveTo>`) +
          `<w:tbl><w:tr><w:trPr><w:del/></w:trPr>${cell('gone')}</w:tr></w:tbl>`,
      ),
    );
    expect(records[0].text).toBe('we keep data\n');
    expect(notices.join()).toContain('tracked changes accepted');
  });

  it('ends with its notes, whatever part comes first in the archive', async () => {
    const content = docx(line('body'), {
      'customXml/item1.xml': '<a/>',
      'word/endnotes.xml': `<w:endnotes><w:endnote>${line('end')}</w:endnote></w:endnotes>`,
      'word/footnotes.xml': `<w:footnotes><w:footnote w:type="separator"><w:p/></w:footnote><w:footnote>${line('foot')}</w:footnote></w:footnotes>`,
      'word/comments.xml': line('comment'),
    });
    expect((await readContent(content, 'a.docx')).records).toMatchObject([
      { text: 'body\nfoot\nend\n' },
    ]);
  });

  it('is skipped beside sequences', async () => {
    const folder = folderOf({ 'a.docx': docx(line('notes')), 'b.fa': '>b\nACGTTGCAAGGCTA\n' });
    expect(await read(folder)).toMatchObject({ type: 'dna', records: [{ name: 'b' }] });
  });

  it.each([
    [docx('<w:p>'), /a\.docx\/word\/document\.xml, line 1: the XML is malformed/],
    [docx(line('a')).subarray(0, 150), /a\.docx is truncated/],
    [docx('<a>'.repeat(9999)), /nested too deeply/],
    [zipSync({ 'a.txt': Buffer.from('a') }), /a\.docx is not a Word or OpenDocument text/],
  ])('is refused when damaged (%#)', async (content, message) => {
    await expect(readContent(content, 'a.docx')).rejects.toThrow(message);
  });
});

it('reads an .odt likewise', async () => {
  const body = `
    <text:tracked-changes><text:deletion><text:p>gone</text:p></text:deletion></text:tracked-changes>
    <text:h>Ti\xadtle</text:h>
    <text:p>a<text:s text:c="2"/><text:span>b</text:span><text:note><text:note-citation>1</text:note-citation>
      <text:note-body><text:p>note</text:p></text:note-body></text:note><draw:frame text:anchor-type="char">
      <draw:text-box><text:p>box</text:p></draw:text-box></draw:frame><text:tab/>c<office:annotation><text:p>no</text:p></office:annotation></text:p>
    <table:table><table:table-row><table:table-cell><text:p>d</text:p></table:table-cell>
      <table:table-cell><text:p>e</text:p></table:table-cell></table:table-row></table:table>`;
  const content = zipSync({
    mimetype: [Buffer.from('application/vnd.oasis.opendocument.text'), { level: 0 }],
    'content.xml': Buffer.from(
      `<office:document-content><office:body><office:text>${body}</office:text></office:body></office:document-content>`,
    ),
  });
  const { records, notices } = await readContent(content);
  expect(records[0].text).toBe('Title\na  b\tc\nbox\nd\te\nnote\n');
  expect(notices.join()).toContain('tracked changes');
});
