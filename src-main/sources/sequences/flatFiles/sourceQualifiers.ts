/** Feature keys are indented by 5 columns and qualifiers by 21, though not by every program. */
const DEEPEST_KEY = 10;

/** Gathers the qualifiers of the first `source` feature from the lines of a feature table. */
export class SourceQualifiers {
  /** Whether later lines have nothing to add. */
  done = false;
  private inSource = false;
  private inQuotes = false;
  private readonly written: { name: string; value: string | undefined }[] = [];

  /** `text` is trimmed, and started in column `indent`. */
  readLine(text: string, indent: number): void {
    const isKey = indent <= DEEPEST_KEY && /^[\w'-]+\s+[<\w]/.test(text) && /\d/.test(text);
    if (isKey) {
      this.done = this.inSource;
      this.inSource = /^source\s/.test(text);
    } else if (this.inSource) this.readQualifierLine(text);
  }

  private readQualifierLine(text: string): void {
    const opening = this.inQuotes ? null : /^\/([^\s=]+)\s*(?:=\s*(.*))?$/s.exec(text);
    const last = this.written.at(-1);
    if (opening) this.written.push({ name: opening[1], value: opening[2] });
    else if (last?.value !== undefined) last.value += ` ${text}`;
    if (text.split('"').length % 2 === 0) this.inQuotes = !this.inQuotes;
    // Some programs leave a quote within a value undoubled.
    if (/[^"=]"$/.test(text)) this.inQuotes = false;
  }

  values(): Record<string, string> | undefined {
    const values = new Map<string, string>();
    for (const { name, value = 'true' } of this.written) {
      const plain = value[0] === '"' ? value.replace(/^"|"$/g, '').replaceAll('""', '"') : value;
      values.set(name, values.has(name) ? `${values.get(name)}; ${plain}` : plain);
    }
    return values.size > 0 ? Object.fromEntries(values) : undefined;
  }
}
