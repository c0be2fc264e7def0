/** The panel that shows how tables were read, for opening and for adding alike. The map stays in view. */
import type { Doubt, LinkMeaning, TableMapping } from "../../../pkg/api.js";
import type { TableView } from "../../../pkg/document.js";
import { react } from "../../base/cell.js";
import { USUAL_UNBUILT_FACTOR } from "../../document/settings.js";
import type { Workspace } from "../../plan/workspace.js";
import { amount, text } from "../../text/index.js";
import { button, checkbox, field, select, titleRow } from "../../ui/controls.js";
import { type Child, h, show, showKeepingFocus } from "../../ui/dom.js";
import type { Importer } from "../importer.js";
import { noteList } from "../notes.js";
import { repeatsIn } from "./offer.js";
import type { Reading } from "./state.js";
import { tableSection } from "./table.js";
import { hadLinks, laterLinks, linkTables, meaningOfLaterLinks, tablesToShow } from "./together.js";

const words = text.reading;

function doubtNote(importer: Importer, { message, remedy }: Doubt): Child {
  const actions = [
    remedy && button(remedy.label, () => importer.mapTable(remedy.mapping)),
    button(words.accept, () => importer.acceptDoubt(message)),
  ];
  return h("div", { class: "doubt", role: "alert" }, h("p", {}, `${message}.`), h("div", { class: "row" }, ...actions));
}

/** `tables` are named where it is not about all. */
function linkQuestion(
  current: LinkMeaning,
  choose: (meaning: LinkMeaning) => void,
  tables: TableMapping[] = [],
): Child {
  const choice = ([meaning, label]: [LinkMeaning, string]): Child => {
    const onchange = (): void => choose(meaning);
    const radio = h("input", { type: "radio", name: "links", value: meaning, checked: meaning === current, onchange });
    return h("label", { class: "check" }, radio, label);
  };
  const choices = Object.entries(words.meanings) as [LinkMeaning, string][];
  const slowHint = h("p", { class: "hint" }, words.slowMeans(amount(USUAL_UNBUILT_FACTOR)));
  return h(
    "fieldset",
    { class: "question" },
    h("legend", {}, words.question(tables.map(({ name }) => name))),
    ...choices.map(choice),
    slowHint,
  );
}

function repeatsQuestion(importer: Importer, { offer }: Reading): Child {
  const repeats = offer?.together?.repeats ?? repeatsIn(offer?.addition);
  if (!repeats) return undefined;
  const hasChoice = offer?.together || (importer.canReadTogether && offer?.addition?.canBeReadTogether);
  if (!hasChoice) return h("p", { class: "caution" }, words.replaces(repeats));
  return checkbox(words.replace(repeats), !offer.together, (replaces) => importer.chooseReplacing(replaces));
}

function meaningQuestion(importer: Importer, reading: Reading): Child {
  const { report, options, offer } = reading;
  if (offer?.addition) {
    const choose = (meaning: LinkMeaning): void => {
      offer.meaning = meaning;
    };
    return offer.addition.undecided.length > 0 && linkQuestion(offer.meaning, choose);
  }
  if (hadLinks(reading)) {
    const later = laterLinks(reading);
    return (
      later.length > 0 && linkQuestion(meaningOfLaterLinks(reading), (chosen) => importer.chooseMeaning(chosen), later)
    );
  }
  const all = linkTables(reading);
  const open = all.filter(({ status }) => !status);
  const choose = (links: LinkMeaning): Promise<void> => importer.correct({ links });
  return (
    report.questions.links && linkQuestion(options.links ?? "candidate", choose, open.length < all.length ? open : [])
  );
}

function questions(importer: Importer, reading: Reading): Child[] {
  const { junctions } = reading.report.questions;
  const chooseJunctions = (are: boolean): Promise<void> => importer.correct({ junctions: are });
  return [
    meaningQuestion(importer, reading),
    junctions > 0 && checkbox(words.junctions(junctions), !!reading.options.junctions, chooseJunctions),
  ];
}

function details(importer: Importer, { report, options }: Reading, isOpen: boolean): Child {
  return h(
    "details",
    { open: isOpen },
    h("summary", {}, words.details(report.warnings.length)),
    noteList(report.warnings),
    field(
      words.decimal,
      select<"" | "." | ",">(words.decimals, options.decimal ?? "", (decimal) =>
        importer.correct({ decimal: decimal || undefined }),
      ),
    ),
    field(
      words.coordinates,
      select(words.coordinateKinds, report.isOnGlobe ? "lonlat" : "plane", (coordinates) =>
        importer.correct({ coordinates }),
      ),
    ),
  );
}

function outcome({ report, offer }: Reading): Child[] {
  if (report.error) return [h("p", { class: "doubt problem", role: "alert" }, words.failed(report.error))];
  const addition = offer?.addition;
  const own = report.tables.length > 0 && words.counts(report.counts, report.hasStreets);
  const sentence = addition
    ? [own, words.joins(addition.newTowns, addition.knownTowns > 0 && addition.places.unknown.length === 0)]
    : offer?.places
      ? [own, text.streets.attaches]
      : [offer ? words.together(own || "") : own];
  return [h("p", { class: "outcome" }, sentence.filter(Boolean).join(". "))];
}

function actions(importer: Importer, { report, offer, alsoFits }: Reading): Child[] {
  if (!offer)
    return [
      button(report.error ? text.close : words.done, () => importer.close(), report.error ? undefined : "primary"),
      alsoFits && button(words.addInstead(alsoFits), () => importer.addInstead()),
    ];
  const add = button(words.add, () => importer.add(), "primary");
  add.disabled = !!report.error || !(offer.addition || offer.together || offer.places);
  return [add, button(words.openAlone, () => importer.openAlone())];
}

/** Where files came at several times. */
function sourceChoice(importer: Importer, { id, identity }: Reading): Child {
  const choices = importer.sources.map(({ id, name }, at): [string, string] => [id, `${at + 1}. ${name}`]);
  const choice = select(choices, id, (chosen) => importer.reopen(chosen));
  return identity && choices.length > 1 && field(words.source, choice);
}

/** `shownTables` names them in their order. */
function body(importer: Importer, reading: Reading, shownTables: string[], showsDetails: boolean): Child[] {
  const { report, remarks, doubts, offer, addedTo } = reading;
  const tables = shownTables.flatMap((name) => report.tables.filter(({ mapping }) => mapping.name === name));
  const plain = tables.find(({ mapping }) => mapping.areStreets === false)?.mapping;
  const isAmongLinks = report.tables.filter(({ mapping }) => mapping.lists === "links").length > 1;
  const isAsked = ({ mapping }: TableView): boolean => laterLinks(reading).includes(mapping);
  const offersBuilt = (table: TableView): boolean =>
    !isAsked(table) && (isAmongLinks || table.mapping.status === "existing");
  const sections = tables.map((table) =>
    tableSection(table, offersBuilt(table), (mapping) => importer.mapTable(mapping)),
  );
  const asked = questions(importer, reading);
  return [
    sourceChoice(importer, reading),
    ...report.doubts.filter(({ message }) => doubts.includes(message)).map((doubt) => doubtNote(importer, doubt)),
    plain &&
      h(
        "div",
        { class: "row" },
        button(text.streets.forCycling, () => importer.mapTable({ ...plain, areStreets: true }), "primary"),
      ),
    remarks.length > 0 && noteList(remarks),
    importer.mayBeEdited && h("p", { class: "caution" }, words.losesEdits),
    repeatsQuestion(importer, reading),
    // Added links may be taken as built, which must be seen without scrolling.
    ...(offer?.addition || addedTo || tables.some(isAsked) ? [...asked, ...sections] : [...sections, ...asked]),
    tables.length > 0 && details(importer, reading, showsDetails),
  ];
}

export function readingPanel(importer: Importer, { panel: other }: Workspace): HTMLElement {
  const [top, scroller, footer] = [
    h("div", { role: "status" }),
    h("div", { class: "scroller" }),
    h("div", { class: "row" }),
  ];
  const panel = h(
    "aside",
    { id: "reading", class: "side-panel plan-only", "aria-label": words.title },
    titleRow(words.title, () => importer.close()),
    top,
    scroller,
    footer,
  );
  other.watch(() => other.value && importer.close());
  react([importer.isBusy], () => {
    panel.setAttribute("aria-busy", String(importer.isBusy.value));
    document.body.classList.toggle("reading", importer.isBusy.value);
  });
  let shown: Reading | undefined;
  /** Those in doubt come first. Each keeps its place while it is corrected. */
  let shownTables: string[] = [];
  react([importer.reading], () => {
    const reading = importer.reading.value;
    const isSame = shown !== undefined && reading?.id === shown.id;
    shown = reading;
    panel.hidden = !reading;
    if (!reading) {
      for (const part of [top, scroller, footer]) show(part);
      return;
    }
    other.set(undefined);
    const first = isSame ? shownTables : reading.report.doubts.map(({ table }) => table);
    shownTables = [...new Set([...first, ...tablesToShow(reading)])];
    const grids = (): Element[] => [scroller, ...scroller.querySelectorAll(".grid")];
    const places = isSame ? grids().map(({ scrollLeft, scrollTop }) => ({ left: scrollLeft, top: scrollTop })) : [];
    show(top, ...outcome(reading));
    showKeepingFocus(
      scroller,
      ...body(importer, reading, shownTables, isSame && !!scroller.querySelector("details")?.open),
    );
    show(footer, ...actions(importer, reading));
    for (const [at, grid] of grids().entries()) grid.scrollTo(places[at] ?? { left: 0, top: 0 });
    if (reading.offer && !isSame) footer.querySelector("button")?.focus({ preventScroll: true });
  });
  return panel;
}
