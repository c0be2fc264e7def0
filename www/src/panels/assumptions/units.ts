/** The units of length and of money. Choosing another converts the numbers. */
import { lengthFactor } from "../../../pkg/document.js";
import { convertCosts, convertLengths } from "../../document/conversions.js";
import type { Editor } from "../../document/editor.js";
import { CURRENCIES, type Money, MULTIPLES, moneyUnit, parseMoney, text } from "../../text/index.js";
import { field, select } from "../../ui/controls.js";
import { type Child, h } from "../../ui/dom.js";

const words = text.assumptions.units;

/** A file's own text stays among the choices while it is in force. */
function withOwn(choices: [string, string][], own: string): [string, string][] {
  return choices.some(([value]) => value === own) ? choices : [[own, own || words.none], ...choices];
}

function moneyFields(editor: Editor): Child[] {
  const { costUnit = "" } = editor.model.value.overview;
  const now = parseMoney(costUnit);
  const change = (changes: Partial<Money>): void => {
    const next: Money = { currency: "€", multiple: "", ...now, ...changes };
    convertCosts(editor, moneyUnit(next), MULTIPLES[now?.multiple ?? next.multiple] / MULTIPLES[next.multiple]);
  };
  const current = now?.currency ?? costUnit;
  const currencies = withOwn(
    CURRENCIES.map((currency) => [currency, currency]),
    current,
  );
  return [
    field(
      words.currency,
      select(currencies, current, (currency) => change({ currency: currency as Money["currency"] })),
    ),
    now &&
      field(
        words.multiple,
        select(words.multiples, now.multiple, (multiple) => change({ multiple })),
      ),
    now && h("p", { class: "hint" }, words.noExchange),
  ];
}

export function unitsSection(editor: Editor, refit: () => void): Child[] {
  const model = editor.model.value;
  const own = model.lengthUnit ?? (model.overview.isOnGlobe ? "km" : "");
  const isSame = (known: string): boolean => !model.overview.isOnGlobe && lengthFactor(own, known) === 1;
  const unit = Object.keys(words.lengths).find(isSame) ?? own;
  const lengths = select(
    withOwn(Object.entries(words.lengths), unit),
    unit,
    (chosen) => convertLengths(editor, chosen) && refit(),
  );
  const { budgetKind } = editor.preferences.value;
  return [
    !model.overview.areLengthsTimes && field(words.length, lengths),
    ...(model.areCostsLengths ? [] : moneyFields(editor)),
    field(
      words.budgetKind,
      select(words.budgetKinds, budgetKind, (chosen) => editor.setBudget({ budgetKind: chosen })),
    ),
  ];
}
