import type { Prose } from './prose.ts';
import { descend, elementsOf, type XmlElement } from './xmlTree.ts';

const CHARACTERS = new Map([
  ['tab', '\t'],
  ['ptab', '\t'],
  ['br', '\n'],
  ['cr', '\n'],
  ['noBreakHyphen', '-'],
]);
const REMOVALS = ['del', 'moveFrom', 'cellDel'];
const ADDITIONS = ['ins', 'moveTo', 'cellIns'];
/** Formatting, which has tab stops, and the reading aids above Japanese words. */
const NO_TEXT = /Pr$|^rt$/;

/** Writes one part of a .docx, with its tracked changes accepted. */
export class WordText {
  private readonly prose: Prose;
  /** For each open field, whether its instruction has not yet given way to its result. */
  private readonly inInstruction: boolean[] = [];

  constructor(prose: Prose) {
    this.prose = prose;
  }

  write(element: XmlElement): void {
    const { prose } = this;
    const { name, attributes } = element;
    prose.hasTrackedChanges ||= ADDITIONS.includes(name) || REMOVALS.includes(name);
    if (REMOVALS.includes(name) || NO_TEXT.test(name)) return;
    switch (name) {
      case 't':
        return this.add(element.children.filter((child) => typeof child === 'string').join(''));
      case 'sym':
        return this.add(String.fromCharCode(parseInt(attributes.char, 16) || 0xfffd));
      case 'p':
        this.writeChildren(element);
        // A paragraph whose mark was deleted runs on into the next.
        return this.isRemoved(element, 'pPr', 'rPr') ? undefined : prose.endParagraph();
      case 'tr':
        if (this.isRemoved(element, 'trPr')) return;
        return prose.addRow(this.cellsOf(element), (cell) => this.writeChildren(cell));
      case 'txbxContent':
        return prose.addBox(() => new WordText(prose).writeChildren(element));
      case 'AlternateContent':
        return this.writeChildren(
          elementsOf(element).find(hasText) ?? { ...element, children: [] },
        );
      case 'fldChar':
        if (attributes.fldCharType !== 'begin') this.inInstruction.pop();
        if (attributes.fldCharType !== 'end')
          this.inInstruction.push(attributes.fldCharType === 'begin');
        return;
      case 'footnote':
      case 'endnote':
        // The other types are the rules above the notes.
        return (attributes.type ?? 'normal') === 'normal' ? this.writeChildren(element) : undefined;
      case 'altChunk':
        prose.hasForeignParts = true;
        return;
      default:
        this.add(CHARACTERS.get(name) ?? '');
        this.writeChildren(element);
    }
  }

  private writeChildren(element: XmlElement): void {
    for (const child of elementsOf(element)) this.write(child);
  }

  private add(text: string): void {
    if (!this.inInstruction.includes(true)) this.prose.text += text;
  }

  /** Cells may be wrapped, as in a form's controls. */
  private cellsOf(parent: XmlElement): XmlElement[] {
    return elementsOf(parent).flatMap((child) => {
      if (child.name !== 'tc') return this.cellsOf(child);
      return this.isRemoved(child, 'tcPr') ? [] : [child];
    });
  }

  /** By the properties at the end of `path`. */
  private isRemoved(element: XmlElement, ...path: string[]): boolean {
    const properties = descend(element, ...path);
    const marks = properties ? elementsOf(properties).map(({ name }) => name) : [];
    const removed = marks.some((mark) => REMOVALS.includes(mark));
    this.prose.hasTrackedChanges ||= removed || marks.some((mark) => ADDITIONS.includes(mark));
    return removed;
  }
}

/** A text box is stored twice, for newer and older programs; an emoji is text only in the older form. */
function hasText(element: XmlElement): boolean {
  return element.name === 't' || elementsOf(element).some(hasText);
}
