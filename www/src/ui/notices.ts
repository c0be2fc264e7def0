/** Short messages over the map. */
import { messageOf } from "../base/errors.js";
import { text } from "../text/index.js";
import { button, iconButton } from "./controls.js";
import { h } from "./dom.js";

export const notices: HTMLElement = h("div", { id: "notices" });

interface NoticeOptions {
  /** A later notice on the same topic replaces this one. */
  topic?: string;
  /** A problem stays until it is dismissed. */
  problem?: boolean;
  action?: [label: string, run: () => void];
}

export function notify(message: string, { topic = "general", problem = false, action }: NoticeOptions = {}): void {
  dismiss(topic);
  const notice: HTMLElement = h(
    "div",
    { class: problem ? "notice problem" : "notice", role: "alert", "data-topic": topic },
    h("p", {}, message),
    action && button(...action),
    iconButton("close", text.close, () => notice.remove()),
  );
  // All else is inert while a dialog is open.
  (document.querySelector("dialog[open] .dialog-body") ?? notices).prepend(notice);
  if (!problem) setTimeout(() => notice.remove(), 8000);
}

export function dismiss(topic = "general"): void {
  document.querySelector(`.notice[data-topic="${topic}"]`)?.remove();
}

/** Runs `action`, and shows its error if it throws. Returns whether it went well. */
export function attempt(action: () => void, explain: (cause: string) => string = (cause) => cause): boolean {
  try {
    action();
    return true;
  } catch (error) {
    notify(explain(messageOf(error)), { problem: true });
    return false;
  }
}

/** Shows `message` if the work is not done at once, and until it is. */
export async function notifyWhile<T>(work: Promise<T>, message: string, topic: string): Promise<T> {
  const timer = setTimeout(() => notify(message, { topic }));
  try {
    return await work;
  } finally {
    clearTimeout(timer);
    dismiss(topic);
  }
}
