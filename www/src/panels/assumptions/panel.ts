/** "Assumptions": all that the answer rests on besides the map, beside it, so that each change shows at once. */
import { lengthFactor } from "../../../pkg/document.js";
import { changesOf, react } from "../../base/cell.js";
import { editCostBasis } from "../../document/conversions.js";
import type { Editor } from "../../document/editor.js";
import { USUAL_UNBUILT_FACTOR } from "../../document/settings.js";
import type { Importer } from "../../files/importer.js";
import { rateUnits } from "../../plan/measures.js";
import type { Workspace } from "../../plan/workspace.js";
import { text } from "../../text/index.js";
import { button, checkbox, field, numberInput, select, titleRow } from "../../ui/controls.js";
import { type Child, h, show, showKeepingFocus } from "../../ui/dom.js";
import { commit, shown } from "../fields.js";
import { appraisalSection } from "./appraisal.js";
import { kindsSection } from "./kinds.js";
import { unitsSection } from "./units.js";

const words = text.assumptions;
const USUAL_DECAY = 1;

const hint = (line: string): Child => h("p", { class: "hint" }, line);

/** Whether what is built must join the towns, or slow roads already do. */
function slowRoads(editor: Editor): Child[] {
  const { overview, hasSlowLinks } = editor.model.value;
  const { unbuiltFactor } = overview;
  const { choices, ownOnly } = words.start;
  const options = { ...choices, nothing: hasSlowLinks && unbuiltFactor === undefined ? ownOnly : choices.nothing };
  const choose = (start: string): void =>
    commit(editor, { setUnbuiltFactor: start === "slow" ? USUAL_UNBUILT_FACTOR : null });
  const factor = numberInput(unbuiltFactor, (times = 1) => commit(editor, { setUnbuiltFactor: times }), {
    required: true,
  });
  return [
    field(words.start.label, select(options, unbuiltFactor === undefined ? "nothing" : "slow", choose)),
    unbuiltFactor !== undefined && field(words.start.factor, Object.assign(factor, { min: "1" })),
  ];
}

function speedsSection(editor: Editor): Child[] {
  const { isTimed, overview, lengthUnit = "" } = editor.model.value;
  if (isTimed) return [...kindsSection(editor), ...(overview.unbuiltFactor === undefined ? [] : slowRoads(editor))];
  if (overview.areLengthsTimes) return [...slowRoads(editor), hint(words.plain.areTimes)];
  const isInKnownUnit = overview.isOnGlobe || lengthFactor(lengthUnit, "km") !== undefined;
  return [
    ...slowRoads(editor),
    h(
      "div",
      { class: "row" },
      button(words.plain.give, () => editCostBasis(editor, ["giveSpeeds"])),
    ),
    h("p", { class: "hint" }, words.plain.hint, !isInKnownUnit && ` ${words.plain.takenAsKm}`),
    ...(overview.kinds.length > 0 ? kindsSection(editor) : []),
  ];
}

/** Any column that came with the links can be their kinds. */
function kindSource(editor: Editor): Child {
  const [{ label, none }, keys] = [text.streets.kindsFrom, editor.document.query.kindKeys()];
  const choose = (key: string): void => void (key && editCostBasis(editor, [{ takeKindsFrom: key }]));
  const choices = keys.map((key): [string, string] => [key, key]);
  return keys.length > 0 && field(label, select([["", none], ...choices], "", choose));
}

function tripsSection(editor: Editor): Child[] {
  const { hasDemand, overview } = editor.model.value;
  const { trips } = words;
  if (hasDemand) return [hint(trips.byTable)];
  const set = (decay = 0): void => commit(editor, { setDecay: decay });
  return [
    overview.estimatedTrips !== undefined && hint(text.streets.estimate(overview.estimatedTrips)),
    hint(overview.hasAttractions ? trips.byAttraction : trips.byPopulation),
    checkbox(trips.decay, overview.decay > 0, (isOn) => set(isOn ? USUAL_DECAY : 0)),
    ...(overview.decay > 0
      ? [field(trips.power, Object.assign(numberInput(overview.decay, set), { max: "4" })), hint(trips.decayHint)]
      : []),
  ];
}

function seaFields(editor: Editor): Child[] {
  const model = editor.model.value;
  const [{ links }, { rules }, { perKm }] = [words, model.overview, rateUnits(model)];
  const crossing = numberInput(
    shown(rules.maxCrossing && rules.maxCrossing * perKm, 4),
    (most) => commit(editor, { setMaxCrossing: most === undefined ? null : most / perKm }),
    { placeholder: links.straight },
  );
  const factor = numberInput(rules.seaFactor, (times = 1) => commit(editor, { setSeaFactor: times }), {
    placeholder: "1",
  });
  return [
    ...(model.isTimed ? [field(links.maxCrossing, crossing, perKm === 1 ? "km" : "mi"), hint(links.crossingHint)] : []),
    field(links.seaFactor, Object.assign(factor, { min: "1", max: "1000" }), "×"),
    hint(links.seaHint),
  ];
}

function linksSection(editor: Editor): Child[] {
  const model = editor.model.value;
  const [{ links }, { rules }] = [words, model.overview];
  return [
    field(
      links.candidates,
      select(links.candidateKinds, rules.candidates, (kind) => commit(editor, { setCandidates: kind })),
    ),
    h(
      "p",
      { class: "hint" },
      links.candidatesHint,
      model.hasSlowLinks && rules.candidates !== "manual" && ` ${links.areRoads}`,
    ),
    checkbox(links.junctions, !!rules.proposesJunctions, (isOn) => commit(editor, { setProposesJunctions: isOn })),
    ...(model.globe ? seaFields(editor) : []),
  ];
}

export function assumptionsPanel(
  { editor, panel: open }: Workspace,
  importer: Importer,
  refit: () => void,
): HTMLElement {
  const scroller = h("div", { class: "scroller" });
  const panel = h(
    "aside",
    { id: "assumptions", class: "side-panel plan-only", "aria-label": words.title },
    titleRow(words.title, () => open.set(undefined)),
    scroller,
  );
  const section = (title: string, content: Child[]): Child => h("section", {}, h("h3", {}, title), ...content);
  const render = (): void => {
    panel.hidden = open.value !== "assumptions";
    if (panel.hidden) return void show(scroller);
    const { scrollTop } = scroller;
    showKeepingFocus(
      scroller,
      section(words.kinds.title, [...speedsSection(editor), kindSource(editor)]),
      section(words.trips.title, tripsSection(editor)),
      editor.model.value.isTimed && section(text.worth.title, appraisalSection(editor)),
      section(words.units.title, unitsSection(editor, refit)),
      !editor.model.value.hasStreets && section(words.links.title, linksSection(editor)),
      importer.sources.length > 0 &&
        h(
          "section",
          {},
          h(
            "div",
            { class: "row" },
            button(text.reading.reopen, () => importer.reopen()),
          ),
        ),
    );
    scroller.scrollTop = scrollTop;
  };
  const hasChanged = changesOf();
  react([open, editor.model], render);
  editor.preferences.watch(() => hasChanged(editor.preferences.value.budgetKind) && render());
  hasChanged(editor.preferences.value.budgetKind);
  return panel;
}
