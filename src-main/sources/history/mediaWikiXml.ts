import { SaxesParser } from 'saxes';
import { AmbitError } from '../../common/errors.ts';
import { describeXmlError } from '../documents/xmlTree.ts';

export interface Revision {
  /** Tells wikis apart. */
  wiki: string;
  title: string;
  /** Its number; 0 is that of articles. */
  namespace: string;
  /** Survives a move of the page, unlike its title. */
  pageId: string;
  id: string;
  timestamp: string;
  contributor: string;
  comment: string;
  text: string;
  /** A stub gives the size of its text but not the text. */
  state: 'present' | 'deleted' | 'stub';
}

/** Whole paths, because uploads and extra slots have elements of the same names. */
const REVISION = '/mediawiki/page/revision';
const PAGE = '/mediawiki/page';
const SITE = '/mediawiki/siteinfo';

/** Those that every wiki has, numbered from 1, for a dump that lists none. */
const STANDARD_NAMESPACES =
  'Talk|User|User talk|Project|Project talk|File|File talk|MediaWiki|MediaWiki talk|Template|Template talk|Help|Help talk|Category|Category talk'.split(
    '|',
  );

const FORBIDDEN_CONTROL = /[^\P{Cc}\0\t\n\r\x7f-\x9f]/u;
const CONTROL_REFERENCE = /&#(x0*1?[\da-f]|0*[1-3]?\d);/gi;
const DUMP_END = '</mediawiki>';
const AFTER_DUMP = new RegExp(`(?<=${DUMP_END})`);
/** A closing tag or a reference that the next bytes may complete. */
const UNFINISHED = /(<\/?[a-z]{0,9}|&#?\w{0,9})$/;
const LONGEST_UNFINISHED = 11;

/** Turns the bytes of an export, or of several joined, into revisions. They may come in any pieces. */
export class RevisionParser {
  dumps = 0;
  /** How many characters were kept though XML forbids them. */
  controls = 0;
  readonly #file: string;
  #xml = this.#newParser();
  /** Those of the dumps before the open one. */
  #earlierLines = 0;
  #isBetweenDumps = true;
  #held = '';
  readonly #namespaces = new Map<string, string>();
  readonly #decoder = new TextDecoder('utf-8', { fatal: true });
  /** The text of each element of the open site, page and revision, by path. */
  readonly #values = new Map<string, string>();
  #path = '';
  #content = '';
  #state: Revision['state'] = 'stub';
  #finished: Revision[] = [];

  constructor(file: string) {
    this.#file = file;
  }

  /** Returns the revisions that these bytes complete. */
  write(bytes: Uint8Array): Revision[] {
    let text: string;
    try {
      text = this.#decoder.decode(bytes, { stream: true });
    } catch {
      this.#refuse('the bytes at or after this line are not UTF-8');
    }
    text = this.#held + text;
    this.#held = UNFINISHED.exec(text.slice(-LONGEST_UNFINISHED))?.[0] ?? '';
    const whole = text.slice(0, text.length - this.#held.length);
    for (const piece of whole.includes(DUMP_END) ? whole.split(AFTER_DUMP) : [whole])
      this.#parse(piece);
    const finished = this.#finished;
    this.#finished = [];
    return finished;
  }

  end(): void {
    if (this.#path !== '') this.#refuse('the dump is truncated: it ends before </mediawiki>');
    this.#xml.write(this.#held).close();
  }

  #newParser(): SaxesParser {
    const xml = new SaxesParser();
    const collect = (text: string): void => {
      this.#content += text;
    };
    xml.on('text', collect);
    xml.on('cdata', collect);
    xml.on('opentag', ({ name }) => this.#open(name));
    xml.on('closetag', ({ attributes }) => this.#close(attributes));
    xml.on('error', (error) => {
      // The parser reads on after this error, and keeps the character.
      if (error.message.endsWith('disallowed character.')) this.controls++;
      else if (this.dumps === 0 || !error.message.endsWith('must contain a root element.'))
        this.#refuse(describeXmlError(error));
    });
    return xml;
  }

  /** `piece` goes no further than the end of a dump. */
  #parse(piece: string): void {
    let text = piece.replace(CONTROL_REFERENCE, (reference, number: string) => {
      const character = String.fromCharCode(Number(`0${number}`));
      return FORBIDDEN_CONTROL.test(character) ? character : reference;
    });
    if (this.#isBetweenDumps) {
      // A declaration must be the first thing that a parser sees.
      const [blank] = /^\s*/.exec(text) ?? [''];
      this.#earlierLines += blank.split('\n').length - 1;
      text = text.slice(blank.length);
      this.#isBetweenDumps = text === '';
    }
    const zero = text.indexOf('\0');
    this.#xml.write(zero < 0 ? text : text.slice(0, zero));
    if (zero >= 0) this.#refuse('there is a zero byte, so the dump is damaged');
    if (this.#path !== '' || !text.endsWith(DUMP_END)) return;
    this.#earlierLines += this.#xml.line - 1;
    this.#xml = this.#newParser();
    this.#isBetweenDumps = true;
  }

  #open(name: string): void {
    if (name === 'mediawiki') {
      if (this.#path !== '')
        this.#refuse(`a dump is truncated: another begins before its ${DUMP_END}`);
      this.dumps++;
      this.#values.clear();
      this.#namespaces.clear();
    } else if (this.#path === '') {
      this.#refuse(
        name === 'page'
          ? `a <page> stands outside any dump. Put the pages between <mediawiki> and ${DUMP_END}`
          : `this is not a MediaWiki dump: it starts with <${name}>`,
      );
    }
    this.#path += `/${name}`;
    this.#content = '';
    if (this.#path !== PAGE && this.#path !== REVISION) return;
    this.#state = 'stub';
    for (const path of this.#values.keys()) {
      if (path.startsWith(this.#path)) this.#values.delete(path);
    }
  }

  #close(attributes: Record<string, string>): void {
    const text = this.#content;
    const isText = this.#path === `${REVISION}/text`;
    // A short value would otherwise be a slice that keeps its whole chunk of the dump alive.
    this.#values.set(this.#path, isText ? text : Buffer.from(text).toString());
    if (isText && 'deleted' in attributes) this.#state = 'deleted';
    else if (isText && (text !== '' || !(Number(attributes.bytes) > 0))) this.#state = 'present';
    if (this.#path === `${SITE}/namespaces/namespace`)
      this.#namespaces.set(text.trim(), attributes.key);
    if (this.#path === REVISION) this.#finished.push(this.#revision());
    this.#path = this.#path.slice(0, this.#path.lastIndexOf('/'));
    this.#content = '';
  }

  #revision(): Revision {
    const value = (path: string): string => this.#values.get(path)?.trim() ?? '';
    const title = value(`${PAGE}/title`);
    const id = value(`${REVISION}/id`);
    if (title === '') this.#refuse('a page has no <title>');
    if (id === '') this.#refuse(`a revision of "${title}" has no <id>`);
    const host = /\/\/([^/]*)/.exec(value(`${SITE}/base`))?.[1] ?? '';
    return {
      wiki: `${host}/${value(`${SITE}/dbname`) || value(`${SITE}/sitename`)}`,
      title,
      namespace: value(`${PAGE}/ns`) || this.#namespaceOf(title),
      pageId: value(`${PAGE}/id`) || title,
      id,
      timestamp: value(`${REVISION}/timestamp`),
      contributor: value(`${REVISION}/contributor/username`) || value(`${REVISION}/contributor/ip`),
      comment: value(`${REVISION}/comment`),
      text: this.#values.get(`${REVISION}/text`) ?? '',
      state: this.#state,
    };
  }

  /** Older dumps say it only by the title. */
  #namespaceOf(title: string): string {
    const prefix = /^[^:]*(?=:)/.exec(title)?.[0] ?? '';
    if (this.#namespaces.size > 0) return this.#namespaces.get(prefix) ?? '0';
    return String(STANDARD_NAMESPACES.indexOf(prefix) + 1);
  }

  #refuse(cause: string): never {
    throw new AmbitError(`${this.#file}, line ${this.#earlierLines + this.#xml.line}: ${cause}.`);
  }
}
