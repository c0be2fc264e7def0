/** Lists from which to choose the plan on the map, and the one that it is held against. */
import { changesOf } from "../base/cell.js";
import type { Alternative } from "../plan/alternatives.js";
import type { Workspace } from "../plan/workspace.js";
import { shortened, text } from "../text/index.js";
import { field, select } from "../ui/controls.js";
import { h, show } from "../ui/dom.js";

type Choice = [field: HTMLElement, update: () => void];

/** It stays the same element, so that it can be open while a search goes on. */
function planChoice(
  label: string,
  state: () => [Alternative[], Alternative | undefined],
  choose: (id: Alternative["id"]) => void,
): Choice {
  const [control, hasChanged] = [select<Alternative["id"]>([], "today", choose), changesOf()];
  const element = field(label, control);
  const update = (): void => {
    const [all, chosen] = state();
    if (hasChanged(JSON.stringify(all.map(({ id }) => id))))
      show(control, ...all.map(({ id, name }) => h("option", { value: id }, shortened(name))));
    if (control.value !== chosen?.id) control.value = chosen?.id ?? "";
    element.hidden = all.length < 2;
  };
  return [element, update];
}

export function shownChoice({ alternatives }: Workspace): Choice {
  return planChoice(
    text.plans.shown,
    () => [[alternatives.current ?? [], alternatives.saved].flat(), alternatives.shown],
    (id) => alternatives.choose(id, "today"),
  );
}

export function referenceChoice({ alternatives }: Workspace): Choice {
  return planChoice(
    text.plans.against,
    () => [alternatives.others, alternatives.reference],
    (id) => alternatives.holdAgainst(id),
  );
}
