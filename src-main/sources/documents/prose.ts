/** Gathers a document's text in reading order, whatever its format. */
export class Prose {
  text = '';
  hasTrackedChanges = false;
  /** Whether it embeds text in another format, which is not read. */
  hasForeignParts = false;
  private boxes: (() => void)[] = [];

  /** A box waits for the end of its paragraph, so as not to split a sentence. */
  addBox(write: () => void): void {
    this.boxes.push(write);
  }

  endParagraph(): void {
    this.text += '\n';
    this.writeBoxes();
  }

  writeBoxes(): void {
    for (const write of this.boxes.splice(0)) write();
  }

  /** What `write` adds, taken out again. */
  capture(write: () => void): string {
    const before = this.text;
    this.text = '';
    write();
    const added = this.text;
    this.text = before;
    return added;
  }

  /** One line, with tabs between the cells. */
  addRow<Cell>(cells: Cell[], write: (cell: Cell) => void): void {
    const texts = cells.map((cell) => this.capture(() => write(cell)).replace(/\n$/, ''));
    this.text += `${texts.join('\t')}\n`;
  }
}
