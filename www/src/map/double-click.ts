/** Double clicks and taps on the map. The first half may open a card or move the map, so the second counts wherever it lands. */
import type { Press, Tool } from "./tool.js";

/** From the end of one tap to the start of the next. A mouse's clicks are counted by the system. */
const DOUBLE_TAP_MS = 500;

export interface DoubleClicks {
  /** Notes a click on the map, and says whether it is the second on a node, which is no click of its own. */
  isSecond(press: Press, event: PointerEvent): boolean;
}

export function listenToDoubleClicks(canvas: HTMLElement, tool: () => Tool): DoubleClicks {
  let last: { press: Press; event: PointerEvent } | undefined;
  /** Of the press that is under way. `first` is set if it is a second. */
  let current: { down: PointerEvent; first?: Press; node?: number } | undefined;

  const followsLast = ({ clientX, clientY }: MouseEvent): Press | undefined => {
    const away = last ? Math.hypot(clientX - last.event.clientX, clientY - last.event.clientY) : Infinity;
    return last && away < 1.5 * last.press.reach ? last.press : undefined;
  };
  const nodeOf = (first: Press | undefined): number | undefined => first?.node ?? first?.named;
  /** Keeps an event of the map's press from whatever has come between. */
  const intercept = (event: Event): void => {
    if (event.target === canvas || !(current?.first || current?.down.target === canvas)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };

  const onPointerDown = (down: PointerEvent): void => {
    const isSoon = down.pointerType !== "mouse" && down.timeStamp - (last?.event.timeStamp ?? 0) < DOUBLE_TAP_MS;
    current = { down, first: isSoon ? followsLast(down) : undefined };
  };
  const onMouseDown = (event: MouseEvent): void => {
    if (current?.down.pointerType === "mouse" && event.detail === 2) current.first = followsLast(event);
    intercept(event);
  };
  // Not before this event, as until then a tap still takes the focus to the map.
  const onClick = (event: MouseEvent): void => {
    // A click by keyboard has no press.
    if (event.detail === 0) return;
    intercept(event);
    const node = event.target === canvas ? current?.node : nodeOf(current?.first);
    if (event.target !== canvas && current?.down.target !== canvas) last = undefined;
    current = undefined;
    if (node !== undefined) tool().doubleClick?.(node);
  };
  document.addEventListener("pointerdown", onPointerDown, { capture: true });
  document.addEventListener("mousedown", onMouseDown, { capture: true });
  document.addEventListener("click", onClick, { capture: true });

  return {
    isSecond(press, event) {
      const first = press.extending || !tool().doubleClick ? undefined : current?.first;
      const node = first && (nodeOf(first) ?? press.node);
      if (current) current.node = node;
      last = node === undefined ? { press, event } : undefined;
      return node !== undefined;
    },
  };
}
