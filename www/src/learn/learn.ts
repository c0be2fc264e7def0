/** Learn mode: the panel beside the map, and the sentence under it. */

import { type Cell, onFrame, react, type Watchable } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import { lessonExample, openExample } from "../document/examples.js";
import type { Preferences } from "../document/settings.js";
import type { Scene } from "../map/scene.js";
import type { Tool } from "../map/tool.js";
import type { Summary } from "../plan/summary.js";
import type { Workspace } from "../plan/workspace.js";
import { text } from "../text/index.js";
import { button, segmented } from "../ui/controls.js";
import { h, setText } from "../ui/dom.js";
import type { Activity } from "./activity.js";
import { Compare } from "./compare.js";
import { FigurePanel } from "./figures/panel.js";
import { TryIt } from "./try.js";
import { Watch } from "./watch.js";

export class Learn {
  readonly #editor: Editor;
  readonly #activities: Record<Preferences["activity"], Activity>;
  readonly panel: HTMLElement;
  readonly narration: HTMLElement;
  /** What the map should redraw for. */
  readonly sources: Watchable[];

  /** An activity's own summary goes into `result`, so that the result line gives no answer away. */
  constructor(workspace: Workspace, result: Cell<Summary | undefined>) {
    const { editor } = workspace;
    this.#editor = editor;
    this.#activities = { watch: new Watch(editor), compare: new Compare(editor), try: new TryIt(workspace) };
    const words = text.learn;
    const all: Activity[] = Object.values(this.#activities);
    const [tabs, markTab] = segmented(words.panel, words.activities, (activity) => editor.prefer({ activity }));
    const figures = new FigurePanel();
    const explanation = h("p", { id: "explanation", "aria-live": "polite" });
    const head = h(
      "div",
      { class: "learn-head" },
      tabs,
      button(words.lesson, () => openExample(editor, lessonExample()), "quiet link"),
    );
    this.panel = h(
      "section",
      { id: "learn", class: "learn-only", "aria-label": words.panel },
      head,
      ...all.map((activity) => activity.panel),
      figures.element,
    );
    this.narration = h(
      "div",
      { id: "narration", class: "learn-only" },
      explanation,
      ...all.map((activity) => activity.controls),
    );
    this.sources = all.map((activity) => activity.changed);

    react([editor.preferences, ...this.sources], () => {
      const { mode, activity } = editor.preferences.value;
      result.set(mode === "learn" ? this.#current.summary?.() : undefined);
      if (mode !== "learn") return;
      markTab(activity);
      for (const other of all)
        for (const part of [other.panel, other.controls]) part?.toggleAttribute("hidden", other !== this.#current);
      setText(explanation, this.#current.sentence());
    });
    const redraw = onFrame([editor.preferences, ...this.sources], () => {
      if (editor.preferences.value.mode === "learn") figures.draw(this.#current.exhibit?.());
    });
    new ResizeObserver(redraw).observe(figures.element);
  }

  get #current(): Activity {
    return this.#activities[this.#editor.preferences.value.activity];
  }

  get tool(): Tool {
    return { click() {}, ...this.#current.tool, leavesArrows: true };
  }

  scene(): Scene | undefined {
    return this.#current.scene?.();
  }
}
