/** The card for whatever is selected: its fields, and why the plan treats it as it does. */

import { onFrame } from "../base/cell.js";
import type { Editor } from "../document/editor.js";
import { outcomeText, trafficText } from "../plan/measures.js";
import { selectedRoute } from "../plan/scene.js";
import type { Workspace } from "../plan/workspace.js";
import { amount, percent, text, withUnit } from "../text/index.js";
import { button, checkbox, field, numberInput, select, titleRow } from "../ui/controls.js";
import { type Child, h, setText, showKeepingFocus } from "../ui/dom.js";
import { linkControls, nodeChoices, nodeControls } from "./fields.js";

const words = text.inspector;

function nodeForm({ editor, selection }: Workspace, index: number): Child[] {
  const model = editor.model.value;
  const { name, weight, junction } = nodeControls(editor, index);
  const id = model.nodeId(index);
  const others = nodeChoices(model).filter(([other]) => other !== id);
  return [
    field(words.name, name),
    !junction.checked && field(words.weight, weight),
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

function linkForm({ editor, lastDrawn, selection }: Workspace, index: number): Child[] {
  const { length, unbuiltLength, cost, status } = linkControls(editor, index);
  const isJustDrawn = lastDrawn.value === selection.link;
  const passesOn = ["existing", "required"].includes(editor.model.value.status(index));
  return [
    field(words.status, status),
    isJustDrawn && h("p", { class: "hint" }, passesOn ? words.passesOn : words.justDrawn),
    field(words.length, length),
    field(words.unbuiltLength, unbuiltLength),
    field(words.cost, cost),
  ];
}

function aboutRoute(workspace: Workspace): string {
  const model = workspace.editor.model.value;
  const route = selectedRoute(workspace, workspace.planning.plan?.links);
  const best = selectedRoute(workspace, model.linksWith("candidate", "required", "existing"));
  if (!route || !best) return words.noRoute;
  const length = (value: number): string => withUnit(amount(value, 4), model.lengthUnit);
  const detour = route.length / best.length - 1;
  return `${words.routeLength(length(route.length), route.links.length)} ${detour > 1e-9 ? words.detour(percent(detour), length(best.length)) : words.direct}`;
}

function aboutLink({ editor, planning, comparisons }: Workspace, index: number): string {
  const model = editor.model.value;
  const { plan } = planning;
  const other = comparisons.whatIf.value;
  if (!plan) return "";
  const flow = plan.flows[index] ?? 0;
  const traffic = words.carries(trafficText(model, flow));
  const carries = plan.links.includes(index) ? traffic : flow > 0 ? `${words.slow} ${traffic}` : words.unbuilt;
  if (!other) return carries;
  const outcome =
    other.plan && words.outcome(outcomeText(model, other.plan.objective, plan.objective), other.state === "proven");
  return `${carries}\n${words.whatIf(other.built)}: ${outcome ?? (other.state === "impossible" ? words.impossible : text.result.searching)}`;
}

export function inspector(workspace: Workspace, refit: () => void): HTMLElement {
  const { editor, selection, planning } = workspace;
  const { whatIf, showsWhatIf } = workspace.comparisons;
  const card = h("aside", { id: "inspector", class: "card plan-only", "aria-label": words.label, hidden: true });
  const why = h("p", { class: "why" });
  let toggle: HTMLElement | undefined;

  onFrame([selection, editor.model], () => {
    const model = editor.model.value;
    const { nodeIndices: nodes, linkIndex: link } = selection;
    const names = nodes.map((node) => model.nodeName(node));
    card.hidden = nodes.length === 0 && link < 0;
    toggle = link >= 0 ? checkbox(words.showWhatIf, showsWhatIf.value, (shown) => showsWhatIf.set(shown)) : undefined;
    const frame = (title: string, ...form: Child[]): void =>
      showKeepingFocus(
        card,
        titleRow(title, () => selection.clear()),
        ...form,
      );
    const erase = (label: string): Child => button(label, () => selection.erase(), "quiet danger");
    if (link >= 0)
      frame(words.link(model.linkName(link)), ...linkForm(workspace, link), why, toggle, erase(words.erase));
    else if (nodes.length === 1) frame(names.join(), ...nodeForm(workspace, nodes[0] ?? 0), erase(words.erase));
    else if (nodes.length === 2) frame(words.route(names.join("–")), why, ...pairForm(editor, nodes, refit));
    else frame(words.several(nodes.length), erase(words.eraseSeveral(nodes.length)));
  });

  onFrame([selection, planning.changed, whatIf], () => {
    const link = selection.linkIndex;
    setText(why, link >= 0 ? aboutLink(workspace, link) : selection.nodes.length === 2 ? aboutRoute(workspace) : "");
    if (toggle) toggle.hidden = !whatIf.value?.plan;
  });
  return card;
}
