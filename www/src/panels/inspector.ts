/** The card for whatever is selected: its fields, and why the plan treats it as it does. */

import { onFrame } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import type { Model } from "../document/model.js";
import { aboutTown } from "../plan/gains.js";
import { lengthText, outcomeText, trafficText, tripText } from "../plan/measures.js";
import { selectedRoute } from "../plan/scene.js";
import type { Workspace } from "../plan/workspace.js";
import { amount, percent, text } from "../text/index.js";
import { button, checkbox, field, numberInput, select, textInput, titleRow } from "../ui/controls.js";
import { type Child, h, setText, showKeepingFocus } from "../ui/dom.js";
import {
  type Column,
  commit,
  linkMeasureColumns,
  nodeChoices,
  nodeControls,
  sharedLinkColumns,
  showsAttraction,
} from "./fields.js";
import { selectStreet } from "./street-search.js";

const words = text.inspector;

function nodeForm({ editor, selection }: Workspace, index: number): Child[] {
  const model = editor.model.value;
  const { name, weight, attraction, junction } = nodeControls(editor, index);
  const id = model.nodeId(index);
  const others = nodeChoices(model).filter(([other]) => other !== id);
  return [
    field(words.name, name),
    !junction.checked && field(words.weight, weight),
    !junction.checked && showsAttraction(model) && field(words.attraction, attraction),
    others.length > 0 &&
      field(
        words.routeTo,
        select([["", words.choose], ...others], "", (other) => selection.selectNodes([id, other])),
      ),
    h("label", { class: "check junction" }, junction, words.junction),
    !junction.checked &&
      model.hasDemand &&
      h("p", { class: "hint" }, words.weightUnused, junction.disabled && ` ${words.hasTrips}`),
    junction.checked && h("p", { class: "hint" }, words.junctionHint),
  ];
}

function pairForm(editor: Editor, pair: number[], refit: () => void): Child[] {
  const model = editor.model.value;
  const [a, b] = pair.map((index) => model.nodeDetails(index));
  const apart = Math.hypot((a?.x ?? 0) - (b?.x ?? 0), (a?.y ?? 0) - (b?.y ?? 0));
  if (model.overview.isOnGlobe || apart === 0) return [];
  const setScale = (real: number | undefined): void => {
    if (!real) return;
    const position = editor.scale.position(editor.budget);
    setTimeout(() => {
      if (!editor.rescale(real / apart)) return editor.model.touch();
      editor.prefer({ budget: editor.scale.budget(position) });
      refit();
    });
  };
  return [
    field(words.realDistance, numberInput(undefined, setScale, { placeholder: amount(apart, 4) })),
    h("p", { class: "hint" }, words.scaleHint),
  ];
}

const fieldOf = ({ label, control, unit }: Column): Child => field(label, control, unit);

function linkForm({ editor, lastDrawn, selection }: Workspace, index: number): Child[] {
  const model = editor.model.value;
  const [link, { label = "" }] = [model.keys[index] ?? -1, model.linkDetails(index)];
  const isJustDrawn = lastDrawn.value === selection.link;
  const passesOn = ["existing", "required"].includes(model.status(index));
  const name = textInput(label, (name) => commit(editor, { renameLink: { link, name } }));
  return [
    (model.isTimed || label !== "") && field(words.linkName, name),
    ...sharedLinkColumns(editor, [index]).map(fieldOf),
    isJustDrawn && h("p", { class: "hint" }, passesOn ? words.passesOn : words.justDrawn),
    ...linkMeasureColumns(editor, index).map(fieldOf),
  ];
}

/** Another link between the same towns, such as a tunnel beside a pass. */
function parallelButton({ editor, selection }: Workspace, index: number): Child {
  const add = (): void => {
    if (editor.edit({ addParallel: editor.model.value.keys[index] ?? -1 }))
      selection.selectLink(editor.model.value.keys.at(-1));
  };
  return editor.model.value.isTimed && button(words.addParallel, add, "quiet link");
}

function aboutRoute(workspace: Workspace): string {
  const model = workspace.editor.model.value;
  const route = selectedRoute(workspace, workspace.planning.plan?.links);
  const best = selectedRoute(workspace, model.linksWith("candidate", "required", "existing"));
  if (!route || !best) return words.noRoute;
  const today = model.isTimed ? selectedRoute(workspace, model.linksWith("existing")) : null;
  const trip = (value: number): string => tripText(model, value, 4);
  const excess = route.length / best.length - 1;
  const against = model.isTimed ? words.slower : words.detour;
  return [
    words.routeLength(trip(route.length), route.links.length),
    excess > 1e-9 ? against(percent(excess), trip(best.length)) : words.direct(model.isTimed),
    ...(today ? [words.today(trip(today.length))] : []),
  ].join(" ");
}

function aboutLinks({ editor, planning, comparisons }: Workspace, links: number[]): string {
  const model = editor.model.value;
  const { plan } = planning;
  const other = comparisons.whatIf.value;
  if (!plan) return "";
  const inPlan = new Set(plan.links);
  const built = links.filter((link) => inPlan.has(link));
  const flow = (built.length > 0 ? built : links).reduce((most, link) => Math.max(most, plan.flows[link] ?? 0), 0);
  const [share, length] = [trafficText(model, flow), lengthText(model, model.lengthOf(built), 3)];
  const traffic = links.length > 1 && built.length > 0 ? text.streets.inPlan(length, share) : words.carries(share);
  const isNever = links.every((link) => model.status(link) === "excluded");
  const unbuilt = flow > 0 ? `${isNever ? words.never : words.slow} ${traffic}` : isNever ? words.never : words.unbuilt;
  const carries = built.length > 0 ? traffic : unbuilt;
  if (!other) return carries;
  const outcome =
    other.plan && words.outcome(outcomeText(model, other.plan.objective, plan.objective), other.state === "proven");
  return `${carries}\n${words.whatIf(other.built)}: ${outcome ?? (other.state === "impossible" ? words.impossible : text.result.searching)}`;
}

/** The one name that those with any have. */
function sharedLabel(model: Model, links: number[]): string | undefined {
  const labels = new Set(links.flatMap((link) => model.linkLabel(link) ?? []));
  return labels.size === 1 ? [...labels][0] : undefined;
}

export function inspector(workspace: Workspace, refit: () => void): HTMLElement {
  const { editor, selection, planning, scoring, alternatives } = workspace;
  const { whatIf, showsWhatIf } = workspace.comparisons;
  const card = h("aside", { id: "inspector", class: "card plan-only", "aria-label": words.label, hidden: true });
  const why = h("p", { class: "why" });
  let toggle: HTMLElement | undefined;

  onFrame([selection, editor.model], () => {
    const model = editor.model.value;
    const { nodeIndices: nodes, linkIndex: link } = selection;
    const names = nodes.map((node) => model.nodeName(node));
    card.hidden = selection.isEmpty;
    toggle =
      selection.links.length > 0
        ? checkbox(words.showWhatIf, showsWhatIf.value, (shown) => showsWhatIf.set(shown))
        : undefined;
    const frame = (title: string, ...form: Child[]): void =>
      showKeepingFocus(
        card,
        titleRow(title, () => selection.clear()),
        ...form,
      );
    const several = selection.linkIndices;
    const shared = (): Child[] => (several.length > 0 ? sharedLinkColumns(editor, several).map(fieldOf) : []);
    const erase = (label: string): Child => button(label, () => selection.erase(), "quiet danger");
    const street = nodes.length === 0 && model.hasStreets ? sharedLabel(model, several) : undefined;
    const whole =
      street !== undefined && button(text.streets.whole(street), () => selectStreet(workspace, street), "quiet link");
    const stretch = street && text.streets.stretch(street, lengthText(model, model.lengthOf(several), 3));
    if (link >= 0)
      frame(
        model.hasStreets ? (street ?? text.streets.street) : words.link(model.linkName(link)),
        ...linkForm(workspace, link),
        why,
        toggle,
        h("div", { class: "row actions" }, erase(words.erase), whole || parallelButton(workspace, link)),
      );
    else if (nodes.length === 0)
      frame(
        stretch || words.severalLinks(several.length),
        ...shared(),
        why,
        toggle,
        whole || erase(words.eraseLinks(several.length)),
      );
    else if (nodes.length === 1) frame(names.join(), ...nodeForm(workspace, nodes[0] ?? 0), why, erase(words.erase));
    else if (nodes.length === 2) frame(words.route(names.join("–")), why, ...pairForm(editor, nodes, refit));
    else
      frame(
        words.several(nodes.length),
        several.length > 0 && h("p", { class: "hint" }, words.linksAmong(several.length)),
        ...shared(),
        erase(words.eraseSeveral(nodes.length)),
      );
  });

  onFrame([selection, planning.changed, whatIf, scoring.changed, alternatives.changed], () => {
    const links = editor.model.value.linkIndices(selection.links);
    const [node = -1, ...others] = selection.nodeIndices;
    const ofNodes = (): string =>
      others.length === 0 ? aboutTown(workspace, node) : others.length === 1 ? aboutRoute(workspace) : "";
    setText(why, links.length > 0 ? aboutLinks(workspace, links) : node >= 0 ? ofNodes() : "");
    if (toggle) toggle.hidden = !whatIf.value?.plan;
  });
  return card;
}
