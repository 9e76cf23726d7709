import { call } from '../service/call.ts';
import { messages } from '../state/messages.svelte.ts';

const STYLES = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-width',
  'stroke-opacity',
  'opacity',
  'font-family',
  'font-size',
  'font-weight',
  'font-variant-ligatures',
];
const PNG_SCALE = 2;

/** A copy that needs no style sheet, on the page's background. */
function standalone(chart: SVGSVGElement): SVGSVGElement {
  const copy = chart.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll('*');
  chart.querySelectorAll('*').forEach((element, i) => {
    const style = getComputedStyle(element);
    for (const name of STYLES) copies[i].setAttribute(name, style.getPropertyValue(name));
    for (const name of ['class', 'style', 'tabindex', 'data-tip']) copies[i].removeAttribute(name);
  });
  for (const name of ['class', 'style']) copy.removeAttribute(name);
  return copy;
}

/** One file of the parts, each under the last. */
function stacked(parts: SVGSVGElement[]): Blob {
  const copies = parts.map(standalone);
  const whole = copies.length === 1 ? copies[0] : (copies[0].cloneNode() as SVGSVGElement);
  if (copies.length > 1) {
    let height = 0;
    for (const copy of copies) {
      copy.setAttribute('y', String(height));
      height += copy.height.baseVal.value;
    }
    whole.append(...copies);
    whole.setAttribute('height', String(height));
    whole.setAttribute('aria-label', copies.at(-1)?.ariaLabel ?? '');
  }
  whole.setAttribute('xml:space', 'preserve');
  return new Blob([new XMLSerializer().serializeToString(whole)], { type: 'image/svg+xml' });
}

async function rasterise(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function saveChart(
  parts: SVGSVGElement[],
  name: string,
  format: 'svg' | 'png',
): Promise<void> {
  const svg = stacked(parts);
  const bytes = new Uint8Array(await (format === 'svg' ? svg : await rasterise(svg)).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const saved = await call('saveImage', { name, format, base64 });
  if (saved !== null) messages.tell(`Saved ${saved}.`);
}
