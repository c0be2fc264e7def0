import type { Watchable } from "../base/cell.js";
import type { Scene } from "../map/scene.js";
import type { Tool } from "../map/tool.js";
import type { Summary } from "../plan/summary.js";
import type { Exhibit } from "./figures/panel.js";

/** One of the things to do in Learn. */
export interface Activity {
  readonly changed: Watchable;
  readonly panel: HTMLElement;
  /** Under the map, below the sentence. */
  readonly controls?: HTMLElement;
  readonly tool?: Tool;
  /** Without one, the map and the result line are those of Plan. */
  scene?(): Scene | undefined;
  summary?(): Summary | undefined;
  exhibit?(): Exhibit | undefined;
  sentence(): string;
}
