/** Shows that files are being read, once that takes a while, with a way to stop it. */
import { text } from "../text/index.js";
import { button } from "../ui/controls.js";
import { h, setText } from "../ui/dom.js";
import { notices } from "../ui/notices.js";

const [DELAY_MS, TICK_MS] = [250, 1_000];

/** Returns the function that takes it away. */
export function showProgress(name: string, cancel: () => void): () => void {
  const [words, began, line] = [text.reading.progress, performance.now(), h("p")];
  const bar = h("progress", { "aria-label": words.label });
  const notice = h("div", { class: "notice", role: "status" }, line, bar, button(words.cancel, cancel));
  const tick = (): void => {
    setText(line, words.line(name, Math.floor((performance.now() - began) / 1_000)));
    if (!notice.isConnected) notices.prepend(notice);
    timer = setTimeout(tick, TICK_MS);
  };
  let timer = setTimeout(tick, DELAY_MS);
  return () => {
    clearTimeout(timer);
    notice.remove();
  };
}
