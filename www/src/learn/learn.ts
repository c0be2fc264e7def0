/** Learn mode: the panel beside the map, and the sentence under it. */

import { type Cell, onFrame, react, type Watchable } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import { firstExample, isSameNetwork } from "../document/examples.js";
import type { Preferences } from "../document/settings.js";
import type { Scene } from "../map/scene.js";
import type { Tool } from "../map/tool.js";
import type { Summary } from "../plan/summary.js";
import type { Workspace } from "../plan/workspace.js";
import { shortened, text } from "../text/index.js";
import { segmented } from "../ui/controls.js";
import { h, show } from "../ui/dom.js";
import { notify } from "../ui/notices.js";
import type { Activity } from "./activity.js";
import { keepLessonInAddress } from "./address.js";
import { Compare } from "./compare.js";
import { Course } from "./course.js";
import { FigurePanel } from "./figures/panel.js";
import { HomeworkKeeper } from "./homework/homework.js";
import { withWholeNames } from "./link-names.js";
import { TakeLessons } from "./take-lessons.js";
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
    const course = new Course(editor);
    const tryIt = new TryIt(workspace);
    const lessons = new TakeLessons(workspace, course, tryIt);
    this.#activities = { lessons, watch: new Watch(editor), compare: new Compare(workspace), try: tryIt };
    const words = text.learn;
    const all: Activity[] = Object.values(this.#activities);
    const [tabs, markTab] = segmented(words.panel, words.activities, (activity) => {
      if (!(activity === "try" && homework.takeUp())) editor.prefer({ activity, lesson: undefined, card: undefined });
    });
    const figures = new FigurePanel();
    const limits = h("p", { class: "hint" }, text.streets.inLearn);
    const explanation = h("p", { id: "explanation", "aria-live": "polite" });
    this.panel = h(
      "section",
      { id: "learn", class: "learn-only", "aria-label": words.panel },
      tabs,
      limits,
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

    react([editor.preferences, workspace.planning.changed, ...this.sources], () => {
      const { mode, activity } = editor.preferences.value;
      result.set(mode === "learn" ? this.#current.summary?.() : undefined);
      if (mode !== "learn") return;
      markTab(activity);
      limits.hidden = !editor.model.value.isLarge || activity === "lessons";
      for (const other of all)
        for (const part of [other.panel, other.controls]) part?.toggleAttribute("hidden", other !== this.#current);
      const sentence = this.#current.sentence();
      if (sentence !== explanation.textContent)
        show(explanation, sentence !== "" && h("span", {}, ...withWholeNames(sentence)));
    });
    const redraw = onFrame([editor.preferences, ...this.sources], () => {
      if (editor.preferences.value.mode === "learn") figures.draw(this.#current.exhibit?.());
    });
    new ResizeObserver(redraw).observe(figures.element);
    const homework: HomeworkKeeper = new HomeworkKeeper(editor);
    tryIt.askedForNumber.watch(() => homework.changeNumber());
    // A lesson brings its own network. Their list would show this one, solved.
    tryIt.leftHomework.watch(() => {
      homework.setAside();
      course.begin();
    });
    editor.enteredLearn.watch(() => {
      if (!homework.resume() && isSameNetwork(firstExample(), editor.model.value)) course.begin();
    });
    editor.droppedCopy.watch(({ name = text.untitled, keep }) =>
      notify(words.droppedCopy(shortened(name)), { topic: "copy", action: [words.keepCopy, keep] }),
    );
    keepLessonInAddress(course, editor.preferences);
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
