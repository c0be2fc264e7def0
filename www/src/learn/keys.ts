/** The keys that go forward and back, whatever has the focus, unless that needs them itself. */
import { isTyping } from "../ui/dom.js";

export interface Moves {
  forward(): void;
  back(): void;
  togglePlay?(): void;
}

export function listenToStepKeys(isOn: () => boolean, { forward, back, togglePlay }: Moves): void {
  // A presenter's clicker sends Page Down and Page Up.
  const keys: Record<string, (() => void) | undefined> = {
    ArrowRight: forward,
    ArrowDown: forward,
    PageDown: forward,
    ArrowLeft: back,
    ArrowUp: back,
    PageUp: back,
    " ": togglePlay,
  };
  document.addEventListener("keydown", (event) => {
    const target = event.target instanceof Element ? event.target : document.body;
    const isClicker = event.key?.startsWith("Page");
    const isControlsOwn =
      isTyping(event) ||
      target.matches(event.key === " " ? "[type=checkbox], #bar button, #learn button" : "[type=range]");
    const isElsewhere =
      event.altKey || event.metaKey || target.closest("dialog, #menu") || (isControlsOwn && !isClicker);
    const action = keys[event.key];
    if (!action || !isOn() || isElsewhere) return;
    event.preventDefault();
    action();
  });
}
