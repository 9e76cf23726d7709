const PICTURES: Record<string, string> = { '\n': '↵', '\t': '⇥', '\x7f': '␡' };
const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line with every control character made visible, so that none can steer a terminal. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) => {
    const code = control.charCodeAt(0);
    return PICTURES[control] ?? (code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd');
  });
}
