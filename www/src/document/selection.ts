/** Some nodes by their ids, or some links. It keeps to things that exist. */
import { Signal, type Watchable } from "../base/cell.js";
import { indicesWhere } from "../base/indices.js";
import type { Editor } from "./editor.js";
import type { LinkKey } from "./model.js";

export class Selection implements Watchable {
  /** Replaced at each change, never altered. */
  nodes: readonly string[] = [];
  links: readonly LinkKey[] = [];
  readonly #changed = new Signal();
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
    editor.leaving.watch(() => this.clear());
    editor.model.watch(() => {
      const model = editor.model.value;
      const left = this.nodes.filter((id) => model.nodeIndex(id) >= 0);
      const links = this.links.filter((key) => model.linkIndex(key) >= 0);
      if (left.length < this.nodes.length || links.length < this.links.length) this.#set(left, links);
    });
  }

  get isEmpty(): boolean {
    return this.nodes.length === 0 && this.links.length === 0;
  }

  /** Null unless just one is selected. */
  get link(): LinkKey | null {
    return this.links.length === 1 ? (this.links[0] ?? null) : null;
  }

  /** The indices of the links that are selected, or that join two of three or more selected nodes. */
  get linkIndices(): number[] {
    const model = this.#editor.model.value;
    if (this.nodes.length < 3) return model.linkIndices(this.links);
    const nodes = new Set(this.nodeIndices);
    return indicesWhere(
      model.keys.length,
      (link) => !model.isErased(link) && model.endsOf(link).every((end) => nodes.has(end)),
    );
  }

  get nodeIndices(): number[] {
    return this.nodes.map((id) => this.#editor.model.value.nodeIndex(id));
  }

  /** -1 unless just one link is selected. */
  get linkIndex(): number {
    return this.#editor.model.value.linkIndex(this.link);
  }

  watch(listener: () => void): void {
    this.#changed.watch(listener);
  }

  clear(): void {
    if (!this.isEmpty) this.#set([], []);
  }

  selectNodes(ids: readonly string[]): void {
    this.#set(ids, []);
  }

  selectLink(key: LinkKey | undefined): void {
    this.selectLinks(key === undefined ? [] : [key]);
  }

  selectLinks(keys: readonly LinkKey[]): void {
    this.#set([], keys);
  }

  toggleLink(key: LinkKey): void {
    this.selectLinks(this.links.includes(key) ? this.links.filter((other) => other !== key) : [...this.links, key]);
  }

  toggleNode(id: string): void {
    this.selectNodes(this.nodes.includes(id) ? this.nodes.filter((other) => other !== id) : [...this.nodes, id]);
  }

  erase(): void {
    const { nodes, links } = this;
    this.clear();
    if (links.length > 0) this.#editor.edit({ eraseLinks: [...links] });
    else if (nodes.length > 0) this.#editor.edit({ eraseNodes: [...nodes] });
  }

  #set(nodes: readonly string[], links: readonly LinkKey[]): void {
    this.nodes = nodes;
    this.links = links;
    this.#changed.emit();
  }
}
