/** The inputs that turn minutes into hours a year, and those into money. */
import type { AppraisalInputs } from "../../../pkg/api.js";
import type { Editor } from "../../document/editor.js";
import { amount, MULTIPLES, parseMoney, text } from "../../text/index.js";
import { field, numberInput } from "../../ui/controls.js";
import { type Child, h } from "../../ui/dom.js";
import { afterFocusMoves, shown } from "../fields.js";

const words = text.worth;
/** Filled in with the first value of time, where they can be seen and changed. */
const USUAL = { years: 30, discountRate: 0.03 };

const hint = (line: string): Child => h("p", { class: "hint" }, line);

export function appraisalSection(editor: Editor): Child[] {
  const model = editor.model.value;
  const { appraisal, isFelt } = model.overview;
  const { tripsPerYear, valueOfTime, years, discountRate, costScale = 1 } = appraisal;
  const money = parseMoney(model.costUnit);
  const set = (changes: AppraisalInputs): void =>
    afterFocusMoves(editor, () => editor.edit({ setAppraisal: { ...editor.document.overview.appraisal, ...changes } }));
  const setValue = (value: number | undefined): void => {
    const first = { ...USUAL, ...appraisal, ...(money && { costScale: MULTIPLES[money.multiple] }) };
    set({ ...(valueOfTime === undefined && first), valueOfTime: value });
  };
  const trips = numberInput(tripsPerYear, (trips) => set({ tripsPerYear: trips }));
  trips.id = "trips-per-year";
  const rate = numberInput(
    shown(discountRate && 100 * discountRate),
    (percent = 0) => set({ discountRate: percent / 100 }),
    {
      required: true,
    },
  );
  const terms = [
    field(
      words.years,
      numberInput(years, (count) => set({ years: count }), { required: true }),
    ),
    field(words.rate, Object.assign(rate, { max: "100" }), "%"),
    costScale !== (money && MULTIPLES[money.multiple]) &&
      field(
        words.scale,
        numberInput(costScale, (scale) => set({ costScale: scale })),
      ),
  ];
  const inTable = model.hasDemand ? ` ${words.inTable(amount(model.totalWeight))}` : "";
  return [
    field(words.trips, trips),
    !model.areCostsLengths && field(words.value, numberInput(valueOfTime, setValue), words.perHour(money?.currency)),
    ...(model.areCostsLengths || valueOfTime === undefined ? [] : terms),
    hint((tripsPerYear === undefined ? words.invite : words.leftOut(isFelt)) + inTable),
    model.areCostsLengths && hint(words.needsMoney),
    tripsPerYear !== undefined && !model.isJoinedToday && hint(words.needsToday),
  ];
}
