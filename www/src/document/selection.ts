/** Some nodes by their ids, or one link. It keeps to things that exist. */
import { Signal, type Watchable } from "../base/cell.js";
import type { Editor } from "./editor.js";
import type { LinkKey } from "./model.js";

export class Selection implements Watchable {
  /** Replaced at each change, never altered. */
  nodes: readonly string[] = [];
  link: LinkKey | null = null;
  readonly #changed = new Signal();
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
    editor.leaving.watch(() => this.clear());
    editor.model.watch(() => {
      const model = editor.model.value;
      const left = this.nodes.filter((id) => model.nodeIndex(id) >= 0);
      if (left.length < this.nodes.length || (this.link !== null && model.linkIndex(this.link) < 0))
        this.selectNodes(left);
    });
  }

  get isEmpty(): boolean {
    return this.nodes.length === 0 && this.link === null;
  }

  get nodeIndices(): number[] {
    return this.nodes.map((id) => this.#editor.model.value.nodeIndex(id));
  }

  /** -1 if no link is selected. */
  get linkIndex(): number {
    return this.#editor.model.value.linkIndex(this.link);
  }

  watch(listener: () => void): void {
    this.#changed.watch(listener);
  }

  clear(): void {
    if (!this.isEmpty) this.#set([], null);
  }

  selectNodes(ids: readonly string[]): void {
    this.#set(ids, null);
  }

  selectLink(key: LinkKey | undefined): void {
    this.#set([], key ?? null);
  }

  toggleNode(id: string): void {
    this.selectNodes(this.nodes.includes(id) ? this.nodes.filter((other) => other !== id) : [...this.nodes, id]);
  }

  erase(): void {
    const { nodes, link } = this;
    this.clear();
    if (link !== null) this.#editor.edit({ eraseLink: link });
    else if (nodes.length > 0) this.#editor.edit({ eraseNodes: [...nodes] });
  }

  #set(nodes: readonly string[], link: LinkKey | null): void {
    this.nodes = nodes;
    this.link = link;
    this.#changed.emit();
  }
}
