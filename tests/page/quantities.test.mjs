import assert from "node:assert/strict";
import { test } from "node:test";
import { CURRENCIES, MULTIPLES, minutes, money, moneyUnit, parseMoney } from "../../www/src/text/quantities.ts";

const plain = (words) => words.replaceAll("\u00a0", " ");

test("times are minutes up to an hour, and then hours and minutes", () => {
  assert.deepEqual(
    [0, 4.24, 47.3, 59.4, 59.6, 119.7, 160, 347.2].map((time) => plain(minutes(time))),
    ["0 min", "4.2 min", "47 min", "59 min", "1 h 00", "2 h 00", "2 h 40", "5 h 47"],
  );
  assert.equal(plain(minutes(160, true)), "160 felt min");
});

test("a sum is written in the largest word that fits, whatever its unit counts in", () => {
  for (const [value, unit, written] of [
    [88_750, "M€", "€88.8 bn"],
    [88.75, "bn €", "€88.8 bn"],
    [250, "£M", "£250 million"],
    [1400, "£m", "£1.4 bn"],
    [0.25, "M$", "$250,000"],
    [1200, "k CHF", "CHF 1.2 million"],
    [999.96, "M€", "€1 bn"],
    [999_960, "M€", "€1 tn"],
    [2.5e6, "M¥", "¥2.5 tn"],
    [0, "M€", "€0"],
  ])
    assert.equal(plain(money(value, parseMoney(unit))), written);
});

test("every unit of money that the page writes is read back, and other text is not money", () => {
  for (const currency of CURRENCIES)
    for (const multiple of Object.keys(MULTIPLES))
      assert.deepEqual(parseMoney(moneyUnit({ currency, multiple })), { currency, multiple });
  for (const unit of [undefined, "", "km", "M", "crew days"]) assert.equal(parseMoney(unit), undefined);
});
