import { aFew } from '../../common/words.ts';
import { decodeText } from './decodeText.ts';
import { encodingNamed, ISO_2022_JP } from './encodings.ts';
import { guessEncoding } from './guessEncoding.ts';

const MOST_HINTS = 3;
const MOST_GUESSES = 20;

/** Decodes the files of one read, and says which of them were in doubt. */
export class TextDecoding {
  /** By its standard name. */
  readonly encoding: string | undefined;
  readonly #remedy: string;
  readonly #paths = {
    legacy: new Set<string>(),
    strays: new Set<string>(),
    accident: new Set<string>(),
    escapes: new Set<string>(),
    lossy: new Set<string>(),
  };
  /** For each encoding, a file that looks like it. */
  readonly #hints = new Map<string, string>();
  #guesses = 0;

  /** `remedy` is for commands that have no such option. */
  constructor(encoding?: string, remedy = 'give --encoding') {
    this.encoding = encoding === undefined ? undefined : encodingNamed(encoding);
    this.#remedy = remedy;
  }

  /** Undefined for binary data. */
  decode(bytes: Buffer, path: string): string | undefined {
    const decoded = decodeText(bytes, this.encoding);
    if (!decoded) return undefined;
    const { text, reading, lossy } = decoded;
    if (reading === 'legacy' && (lossy || !this.encoding)) this.#guess(bytes, path);
    if (reading !== 'unicode') this.#paths[reading].add(path);
    if (lossy) this.#paths.lossy.add(path);
    return text;
  }

  notices(): string[] {
    const { legacy, strays, accident, escapes, lossy } = this.#paths;
    const [encoding, remedy] = [this.encoding, this.#remedy];
    const hints = Array.from(this.#hints, ([guess, path]) => `${path} looks like ${guess}`);
    const hint = hints.length > 0 ? `: ${hints.slice(0, MOST_HINTS).join('; ')}` : '';
    const about = (paths: Set<string>, sentence: (files: string) => string): string[] =>
      paths.size > 0 ? [sentence(aFew([...paths]))] : [];
    return [
      ...about(legacy, (files) =>
        encoding
          ? `Read ${files} as ${encoding}.`
          : `Read ${files} as Windows-1252, not being valid UTF-8. If letters look wrong, ${remedy}${hint}.`,
      ),
      ...about(
        strays,
        (files) =>
          `Read ${files} as UTF-8, and the stray bytes there as ${encoding ?? `Windows-1252. If those look wrong, ${remedy}`}.`,
      ),
      ...about(
        accident,
        (files) => `Read ${files} as ${encoding}, though the bytes are valid UTF-8 too.`,
      ),
      ...about(
        escapes,
        (files) =>
          `Read ${files} as UTF-8, with escapes that look like ${ISO_2022_JP}. If letters look wrong, ${remedy}.`,
      ),
      ...about(
        lossy,
        (files) =>
          `Some bytes of ${files} are not valid ${encoding}, and became U+FFFD. Check the encoding${hint}.`,
      ),
    ];
  }

  #guess(bytes: Buffer, path: string): void {
    if (this.#paths.legacy.has(path) || ++this.#guesses > MOST_GUESSES) return;
    const guess = guessEncoding(bytes);
    if (guess && guess !== this.encoding && !this.#hints.has(guess)) this.#hints.set(guess, path);
  }
}
