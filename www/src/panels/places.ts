/** The dialog that makes a network of a country, and adds cities by name. */
import type { Node } from "../../pkg/api.js";
import { countries, suggestPlaces, townsIn, townsOf } from "../../pkg/atlas.js";
import type { Editor } from "../document/editor.js";
import { openExample } from "../document/examples.js";
import { addCities, placesNetwork, remarksOn, USUAL_TOWN_COUNT } from "../document/places.js";
import type { Destination } from "../files/importer.js";
import { text } from "../text/index.js";
import { button, field, openDialog, select } from "../ui/controls.js";
import { h, setText, show } from "../ui/dom.js";
import { attempt } from "../ui/notices.js";
import { streetDownload } from "./street-download.js";

const words = text.places;
const MAX_TOWNS = 500;
const IN_VIEW = "view";

function form(submit: () => void, ...content: HTMLElement[]): HTMLFormElement {
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    attempt(submit);
  };
  return h("form", { onsubmit }, ...content);
}

/** The one on show, else the user's own. */
function likelyCountry(editor: Editor, choices: [string, string][]): string {
  const shown = choices.find(([, name]) => name === editor.name);
  const own = choices.find(([code]) => navigator.language.endsWith(`-${code}`));
  return (shown ?? own ?? choices[0])?.[0] ?? "";
}

function countryForm({ editor, surface, autosave }: Destination, close: () => void): HTMLElement {
  const choices = countries().sort((a, b) => a[1].localeCompare(b[1], "en"));
  const inView: [string, string][] = editor.model.value.globe ? [[IN_VIEW, words.inView]] : [];
  const country = select([...inView, ...choices], likelyCountry(editor, choices), () => mark());
  const count = h("input", {
    type: "number",
    min: 2,
    max: MAX_TOWNS,
    value: USUAL_TOWN_COUNT,
    required: true,
    oninput: () => mark(),
  });
  const hint = h("p", { class: "hint", "aria-live": "polite" });
  const towns = (): Node[] =>
    country.value === IN_VIEW
      ? townsIn(surface.view.frame, count.valueAsNumber)
      : townsOf(country.value, count.valueAsNumber);
  function mark(): void {
    const found = count.validity.valid ? towns().length : Infinity;
    setText(hint, found < 2 ? words.noneInView : found < count.valueAsNumber ? words.fewer(found) : words.createHint);
  }
  const create = (): void => {
    const nodes = towns();
    if (nodes.length < 2) return;
    const name = choices.find(([code]) => code === country.value)?.[1] ?? words.around(String(nodes[0]?.id));
    close();
    openExample(editor, placesNetwork(name, nodes));
    autosave.adopt();
  };
  mark();
  return form(
    create,
    field(words.country, country),
    field(words.count, count),
    hint,
    h("button", { class: "primary" }, words.create),
  );
}

function cityForm({ editor, surface, autosave }: Destination): HTMLElement {
  const name = h("input", { type: "text", placeholder: words.cityExample, autocomplete: "off", spellcheck: "false" });
  const suggestions = h("div", { class: "suggestions", role: "group", "aria-label": words.suggestions });
  const outcome = h("div", { class: "hint", "aria-live": "polite" }, !editor.model.value.globe && words.startsAnew);
  const add = (typed: string): void => {
    if (typed.trim() === "") return;
    const found = addCities(editor, [typed.trim()]);
    const added = found.nodes.map((node) => String(node.id));
    show(
      outcome,
      ...[...(added.length > 0 ? [words.added(added)] : []), ...remarksOn(found)].map((line) => h("p", {}, line)),
    );
    if (added.length === 0) return;
    autosave.adopt();
    name.value = "";
    show(suggestions);
    name.focus();
    surface.fit();
  };
  name.addEventListener("input", () => {
    const present = editor.model.value.globe ? editor.document.nodes() : [];
    show(suggestions, ...suggestPlaces(name.value, present).map((city) => button(city, () => add(city), "quiet")));
  });
  // A field of one line would run the names together.
  name.addEventListener("paste", (event) => {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (!pasted.trim().includes("\n")) return;
    event.preventDefault();
    add(pasted);
  });
  const row = h("div", { class: "with-button" }, field(words.city, name), h("button", {}, words.add));
  return form(() => add(name.value), row, suggestions, outcome);
}

export function openPlaces(destination: Destination): void {
  const dialog: HTMLDialogElement = openDialog(
    words.title,
    "form places",
    countryForm(destination, () => dialog.close()),
    cityForm(destination),
    streetDownload(),
  );
  dialog.querySelector("select")?.focus();
}
