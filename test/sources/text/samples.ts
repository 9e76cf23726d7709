/** Characters as an older encoding writes them, found by asking its decoder. */
export function encoded(text: string, encoding: string): Buffer {
  const decoder = new TextDecoder(encoding);
  const missing = new Set([...text].filter((letter) => letter > '\x7f'));
  const bytesOf = new Map<string, number[]>();
  for (let code = 0x80; code <= 0xffff && missing.size > 0; code += code === 0xff ? 0x8000 : 1) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    const letter = decoder.decode(Uint8Array.from(bytes));
    if (missing.delete(letter)) bytesOf.set(letter, bytes);
  }
  return Buffer.from([...text].flatMap((letter) => bytesOf.get(letter) ?? letter.charCodeAt(0)));
}

/** Text as UTF-8, and numbers as bytes. */
export const mixed = (...parts: (string | number | Buffer)[]): Buffer =>
  Buffer.concat(
    parts.map((part) => (typeof part === 'number' ? Buffer.of(part) : Buffer.from(part))),
  );

export const JAPANESE = '利用規約を改定しました。これからも、どうぞよろしくお願いします。\n';
export const RUSSIAN = 'Её новые условия использования вступают в силу с первого марта.\n';
export const LEGACY_TEXTS = [
  ['shift_jis', JAPANESE],
  ['euc-jp', JAPANESE],
  ['gbk', '我们更新了隐私政策。\n'],
  ['big5', '我們更新了隱私政策。\n'],
  ['euc-kr', '이용약관을 개정했습니다.\n'],
  ['koi8-r', RUSSIAN],
  ['windows-1251', RUSSIAN],
  ['windows-1250', 'Część WARUNKÓW, którą zmieniliśmy: PÓŁ ceny.\n'],
];
