const MEASURED_SIZE = 100;

const widths = new Map<string, number>();
let pen: OffscreenCanvasRenderingContext2D | null | undefined;

function letterWidth(letter: string): number {
  if (!pen) {
    pen = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
    pen.font = `${MEASURED_SIZE}px ${getComputedStyle(document.body).fontFamily}`;
  }
  const width = widths.get(letter) ?? pen.measureText(letter).width / MEASURED_SIZE;
  widths.set(letter, width);
  return width;
}

/** In pixels. SVG neither wraps nor clips text, and names in capitals are far wider than the mean. */
export function textWidth(text: string, fontSize: number): number {
  let width = 0;
  // Small letters are drawn at whole pixels.
  for (const letter of text) width += Math.round(letterWidth(letter) * fontSize + 0.1);
  return width;
}

/** As much of a text as fits, or nothing where that would be under three letters. */
export function fitted(text: string, room: number, fontSize: number): string {
  if (textWidth(text, fontSize) <= room) return text;
  const kept: string[] = [];
  let left = room - textWidth('…', fontSize);
  for (const letter of text) {
    if ((left -= textWidth(letter, fontSize)) < 0) break;
    kept.push(letter);
  }
  return kept.length < 3 ? '' : `${kept.join('')}…`;
}
