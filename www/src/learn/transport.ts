/** The buttons, and the keys, that move through a search. */
import { react } from "../base/cell.js";
import { amount, text } from "../text/index.js";
import { button, icon, iconButton } from "../ui/controls.js";
import { h, setText, show } from "../ui/dom.js";
import { listenToStepKeys } from "./keys.js";
import type { Moment } from "./moment.js";
import type { Player } from "./player.js";

const isSearch = ({ phase }: Moment): boolean =>
  phase === "tree" || phase === "spanning-tree" || phase === "branch-and-cut" || phase === "tree-bound";

export function transport(player: Player, hasTree: () => boolean): HTMLElement {
  const words = text.learn.transport;
  const play = iconButton("play", words.play, () => player.togglePlay());
  const skip = button(words.skip, () => player.goTo(Infinity, isSearch));
  const better = button(words.better, () => player.goToBetter());
  const scrub = h("input", { type: "range", min: 0, "aria-label": words.scrub });
  const speed = h("input", { type: "range", min: -1, max: 14, value: 1, class: "speed", "aria-label": words.speed });
  const [position, rate] = [h("span", { id: "position" }), h("span", { class: "rate" })];
  scrub.addEventListener("input", () => player.goTo(scrub.valueAsNumber));
  speed.addEventListener("input", () => {
    player.stepsPerSecond = 2 ** speed.valueAsNumber;
    player.changed.touch();
  });
  listenToStepKeys(() => player.timeline !== undefined, {
    forward: () => player.step(1),
    back: () => player.step(-1),
    togglePlay: () => player.togglePlay(),
  });

  react([player.changed], () => {
    const { now, timeline, isRunning } = player;
    const label = isRunning ? words.pause : words.play;
    if (play.title !== label)
      Object.assign(show(play, icon(isRunning ? "pause" : "play")), { title: label, ariaLabel: label });
    // It stays in its place, or the other buttons would move under the hand.
    skip.hidden = !hasTree();
    skip.disabled = now.nodes > 0 || now.step?.kind === "done";
    scrub.max = String(timeline?.furthest ?? 0);
    if (!isRunning || document.activeElement !== scrub) scrub.valueAsNumber = now.time;
    for (const range of [scrub, speed])
      range.style.setProperty(
        "--filled",
        String((range.valueAsNumber - Number(range.min)) / (Number(range.max) - Number(range.min) || 1)),
      );
    setText(position, words.position(amount(now.time), timeline?.isComplete ? amount(timeline.furthest) : undefined));
    setText(rate, words.perSecond(amount(player.stepsPerSecond)));
  });

  return h(
    "div",
    { class: "transport", role: "group", "aria-label": words.label },
    h(
      "div",
      { class: "row" },
      iconButton("restart", words.restart, () => player.goTo(0)),
      button(words.back, () => player.step(-1)),
      button(words.step, () => player.step(1), "primary"),
      play,
      iconButton("end", words.end, () => player.goTo(Infinity)),
      better,
      skip,
    ),
    h("div", { class: "scrubber" }, scrub, position, speed, rate),
  );
}
