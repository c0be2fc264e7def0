/** Asks which part to read of an extract that is too large. */
import type { Circle } from "../../pkg/api.js";
import type { ImportReport } from "../../pkg/document.js";
import { text } from "../text/index.js";
import { field, openDialog, select } from "../ui/controls.js";
import { h } from "../ui/dom.js";

const USUAL_RADIUS_KM = 6;

export function askForPart({ centres, error }: ImportReport, read: (around: Circle) => void): void {
  const words = text.streets.part;
  const centre = select(
    centres.map(({ name }, at): [string, string] => [String(at), name ?? words.middle]),
    "0",
    () => {},
  );
  const radius = h("input", { type: "number", min: 0.1, step: "any", value: USUAL_RADIUS_KM, required: true });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    const { longitude = 0, latitude = 0 } = centres[Number(centre.value)] ?? {};
    dialog.close();
    read({ longitude, latitude, radius: radius.valueAsNumber });
  };
  const fields = [field(words.centre, centre), field(words.radius, radius, "km")];
  const form = h("form", { onsubmit }, ...fields, h("button", { class: "primary" }, words.open));
  const dialog: HTMLDialogElement = openDialog(words.title, "form places", h("p", {}, `${error}.`), form);
}
