/** The link that downloads a town's streets from the Overpass API. The page itself asks for nothing. */
import { findPlaces } from "../../pkg/atlas.js";
import { core, toText } from "../../pkg/internal.js";
import { remarksOn } from "../document/places.js";
import { text } from "../text/index.js";
import { field } from "../ui/controls.js";
import { h, setText } from "../ui/dom.js";

const words = text.streets.download;
const SERVICE = "https://overpass-api.de/api/interpreter?data=";
/** In km. */
const [USUAL_RADIUS, MAX_RADIUS] = [4, 15];

/** A longitude and a latitude, or a name for OpenStreetMap to look up; and what to say of that. */
function centreOf(typed: string): [centre: [number, number] | string, remark: string] {
  const [latitude = 0, longitude = 0] = typed.split(/[,;\s]+/).map(Number);
  if (/^-?[\d.]+[,;\s]+-?[\d.]+$/.test(typed) && Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)
    return [[longitude, latitude], words.atPosition];
  const found = findPlaces([typed], []);
  const [city] = found.nodes;
  if (city?.x === undefined || city.y === undefined) return [typed.split(",")[0] ?? typed, words.byName];
  return [[city.x, city.y], remarksOn(found)[0] ?? words.atCity(String(city.id))];
}

export function streetDownload(): HTMLElement {
  const name = h("input", { type: "text", placeholder: words.example, autocomplete: "off", spellcheck: "false" });
  const radius = h("input", {
    type: "number",
    min: 0.2,
    max: MAX_RADIUS,
    step: "any",
    value: USUAL_RADIUS,
    required: true,
  });
  const link = h("a", { class: "button", target: "_blank", rel: "noopener noreferrer" }, words.link);
  const remark = h("p", { class: "hint", "aria-live": "polite" });
  const update = (): void => {
    const typed = name.value.trim();
    link.hidden = typed === "" || !radius.validity.valid;
    if (link.hidden) {
      setText(remark, typed === "" ? words.hint : words.badRadius(MAX_RADIUS));
      return;
    }
    const [centre, about] = centreOf(typed);
    link.href = SERVICE + encodeURIComponent(core.overpassQuery(toText(centre), radius.valueAsNumber));
    setText(remark, `${about} ${words.thenDrop}`);
  };
  update();
  const fields = [field(words.town, name), field(words.radius, radius, "km")];
  return h(
    "section",
    { "aria-label": words.title, oninput: update },
    h("h3", {}, words.title),
    ...fields,
    remark,
    link,
  );
}
