import type { Span, Viewport } from './viewport.ts';

export const ZOOM_STEP = 2;
/** A wheel's notch is about 100 units, and a pinch sends far smaller ones. */
const WHEEL_DOUBLING = { turned: 250, pinched: 70 };
const LEAST_DRAG = 4;

/** Lets the wheel and a drag move the view, over any element that has `data-track`. */
export function followGestures(
  element: HTMLElement,
  current: () => Viewport,
  show: (span: Span) => void,
): () => void {
  const ended = new AbortController();
  const { signal } = ended;
  const trackOf = ({ target }: Event): Element | null | undefined =>
    (target as Element).closest('[data-track]')?.firstElementChild;
  let drag: { x: number; from: Viewport; hasMoved: boolean } | undefined;

  const turn = (event: WheelEvent): void => {
    const track = trackOf(event);
    if (!track) return;
    event.preventDefault();
    const { deltaX, deltaY, shiftKey, ctrlKey, clientX } = event;
    if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY))
      return show(current().panned(deltaX || deltaY));
    const doublings = -deltaY / WHEEL_DOUBLING[ctrlKey ? 'pinched' : 'turned'];
    show(current().zoomed(2 ** doublings, clientX - track.getBoundingClientRect().left));
  };
  const press = (event: PointerEvent): void => {
    drag =
      event.button === 0 && trackOf(event)
        ? { x: event.clientX, from: current(), hasMoved: false }
        : undefined;
  };
  const move = ({ clientX, buttons }: PointerEvent): void => {
    if (buttons === 0) drag = undefined;
    if (!drag) return;
    drag.hasMoved ||= Math.abs(clientX - drag.x) >= LEAST_DRAG;
    if (drag.hasMoved) show(drag.from.panned(drag.x - clientX));
  };
  // A drag ends in a click, which must not select a row.
  const click = (event: MouseEvent): void => {
    if (drag?.hasMoved) event.stopPropagation();
    drag = undefined;
  };

  element.addEventListener('wheel', turn, { signal, passive: false });
  element.addEventListener('click', click, { signal, capture: true });
  addEventListener('pointerdown', press, { signal });
  addEventListener('pointermove', move, { signal });
  return () => ended.abort();
}

/** What a key asks to see, if it is one that moves the view. */
export function spanAfterKey(key: string, viewport: Viewport): Span | undefined {
  if (key === '+' || key === '=') return viewport.zoomed(ZOOM_STEP);
  if (key === '-') return viewport.zoomed(1 / ZOOM_STEP);
  if (key === '0') return { from: -1e9, to: 1e9 };
  const step = Number(key === 'ArrowRight') - Number(key === 'ArrowLeft');
  return step === 0 ? undefined : viewport.panned((step * viewport.width) / 5);
}
