/** Turns mouse, touch and pen into clicks and drags for a tool, and into panning and zooming. */
import type { Position } from "../base/geometry.js";
import { listenToDoubleClicks } from "./double-click.js";
import type { LinkLook } from "./scene.js";
import type { Surface } from "./surface.js";
import type { Drag, Press, Tool } from "./tool.js";

const HOLD_MS = 450;
/** In pixels. */
const [MOUSE_REACH, TOUCH_REACH] = [8, 16];

function panning(surface: Surface, start: Position): Drag {
  const view = surface.view;
  return {
    move(at) {
      surface.view = view.panned(at.x - start.x, at.y - start.y);
    },
  };
}

/** In a host's page, the wheel and one finger are left to scroll that. */
export function listenToPointers(surface: Surface, tool: () => Tool, isInHost: boolean): void {
  const { canvas } = surface;
  const fingers = new Map<number, Position>();
  let gesture: { press: Press; began: number; drag?: Drag } | undefined;
  const doubleClicks = listenToDoubleClicks(canvas, tool);

  let box = new DOMRect();
  const pixelOf = (event: MouseEvent): Position => {
    // Asking lays the page out, which a drag's edits would make it do twice a frame.
    if (fingers.size === 0) box = canvas.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  };
  const finish = (): void => {
    gesture = undefined;
    surface.sketch.set({});
  };
  const hasThingAt = (at: Position): boolean => {
    const linkReach = (look: LinkLook): number => tool().linkReach?.(look, MOUSE_REACH) ?? MOUSE_REACH;
    return (surface.nodeAt(at, MOUSE_REACH) ?? surface.linkAt(at, linkReach)) !== undefined;
  };
  const pinch = (from: Position, to: Position, other: Position): void => {
    const spread = (at: Position): number => Math.hypot(at.x - other.x, at.y - other.y) || 1;
    const middle = { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
    surface.view = surface.view
      .panned((to.x - from.x) / 2, (to.y - from.y) / 2)
      .zoomed(spread(to) / spread(from), middle);
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    const [at, reach] = [pixelOf(event), event.pointerType === "touch" ? TOUCH_REACH : MOUSE_REACH];
    canvas.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, at);
    finish();
    if (fingers.size > 1) return;
    const press = {
      surface,
      at,
      reach,
      node: surface.nodeAt(at, reach),
      named: surface.nameAt(at),
      extending: event.shiftKey,
    };
    gesture = { press, began: event.timeStamp, drag: event.button === 1 ? panning(surface, at) : undefined };
  });

  canvas.addEventListener("pointermove", (event) => {
    const [at, last] = [pixelOf(event), fingers.get(event.pointerId)];
    if (!last) return void canvas.classList.toggle("over-thing", hasThingAt(at));
    fingers.set(event.pointerId, at);
    const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) return pinch(last, at, other);
    if (!gesture || (isInHost && event.pointerType === "touch")) return;
    const { press } = gesture;
    if (!gesture.drag && Math.hypot(at.x - press.at.x, at.y - press.at.y) > press.reach / 2) {
      press.extending ||= event.pointerType !== "mouse" && event.timeStamp - gesture.began > HOLD_MS;
      gesture.drag = tool().drag?.(press) ?? panning(surface, press.at);
    }
    gesture.drag?.move(at);
  });

  canvas.addEventListener("pointerup", (event) => {
    fingers.delete(event.pointerId);
    const ended = gesture;
    finish();
    if (ended?.drag) ended.drag.end?.(pixelOf(event));
    else if (ended) {
      const press = { ...ended.press, extending: ended.press.extending || event.timeStamp - ended.began > HOLD_MS };
      if (!doubleClicks.isSecond(press, event)) tool().click(press);
    }
  });

  canvas.addEventListener("pointercancel", (event) => {
    fingers.delete(event.pointerId);
    finish();
  });

  const zoom = (event: WheelEvent): void => {
    if (isInHost && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    // A pinch on a trackpad comes as a wheel with Ctrl, in small amounts.
    const isPinch = event.ctrlKey && Math.abs(event.deltaY) < 50;
    const perUnit = event.deltaMode > 0 ? 0.05 : isPinch ? 0.01 : 0.0015;
    surface.view = surface.view.zoomed(Math.exp(-event.deltaY * perUnit), pixelOf(event));
  };
  canvas.addEventListener("wheel", zoom, { passive: false });
}
