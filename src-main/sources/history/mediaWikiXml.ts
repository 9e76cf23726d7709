import { SaxesParser } from 'saxes';
import { AmbitError } from '../../common/errors.ts';

export interface Revision {
  /** Tells wikis apart. */
  wiki: string;
  title: string;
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

/** Turns the bytes of an export, in any pieces, into revisions. */
export class RevisionParser {
  readonly #file: string;
  readonly #xml = new SaxesParser();
  readonly #decoder = new TextDecoder('utf-8', { fatal: true });
  /** The text of each element of the open site, page and revision, by path. */
  readonly #values = new Map<string, string>();
  #path = '';
  #content = '';
  #state: Revision['state'] = 'stub';
  #finished: Revision[] = [];

  constructor(file: string) {
    this.#file = file;
    const collect = (text: string): void => {
      this.#content += text;
    };
    this.#xml.on('text', collect);
    this.#xml.on('cdata', collect);
    this.#xml.on('opentag', ({ name }) => this.#open(name));
    this.#xml.on('closetag', ({ attributes }) => this.#close(attributes));
    this.#xml.on('error', ({ message }) => {
      this.#refuse(`the XML is malformed: ${message.replace(/^\d+:\d+: |\.$/g, '')}`);
    });
  }

  /** Returns the revisions that these bytes complete. */
  write(bytes: Uint8Array): Revision[] {
    let text: string;
    try {
      text = this.#decoder.decode(bytes, { stream: true });
    } catch {
      this.#refuse('the bytes at or after this line are not UTF-8');
    }
    this.#xml.write(text);
    const finished = this.#finished;
    this.#finished = [];
    return finished;
  }

  end(): void {
    if (this.#path !== '') this.#refuse('the dump is truncated: it ends before </mediawiki>');
    this.#xml.close();
  }

  #open(name: string): void {
    if (this.#path === '' && name !== 'mediawiki') {
      this.#refuse(`this is not a MediaWiki dump: it starts with <${name}>`);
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
      pageId: value(`${PAGE}/id`) || title,
      id,
      timestamp: value(`${REVISION}/timestamp`),
      contributor: value(`${REVISION}/contributor/username`) || value(`${REVISION}/contributor/ip`),
      comment: value(`${REVISION}/comment`),
      text: this.#values.get(`${REVISION}/text`) ?? '',
      state: this.#state,
    };
  }

  #refuse(cause: string): never {
    throw new AmbitError(`${this.#file}, line ${this.#xml.line}: ${cause}.`);
  }
}
