/** How times and sums of money are written. */
import { amount, withUnit } from "./numbers.js";

export const CURRENCIES = ["€", "$", "£", "¥", "₹", "CHF", "kr", "zł", "R$"] as const;
/** What a unit of cost may start with, and how many of the currency it then is. */
export const MULTIPLES = { "": 1, k: 1e3, M: 1e6, bn: 1e9 } as const;
const LARGE_SUMS = [
  [1e12, "tn"],
  [1e9, "bn"],
  [1e6, "million"],
] as const;

export interface Money {
  currency: (typeof CURRENCIES)[number];
  multiple: keyof typeof MULTIPLES;
}

/** Such as "M€", "€M" or "bn $". Undefined for any other text. */
export function parseMoney(unit: string | undefined): Money | undefined {
  const bare = unit?.replaceAll(" ", "").toLowerCase();
  for (const currency of CURRENCIES)
    for (const multiple of Object.keys(MULTIPLES) as Money["multiple"][])
      if ([multiple + currency, currency + multiple].some((form) => form.toLowerCase() === bare))
        return { currency, multiple };
  return undefined;
}

export function moneyUnit({ currency, multiple }: Money): string {
  return multiple && (multiple === "bn" || /^\p{L}/u.test(currency)) ? `${multiple} ${currency}` : multiple + currency;
}

/** Such as "€88.8 bn". */
export function money(value: number, { currency, multiple }: Money, digits = 3): string {
  const sum = Number((value * MULTIPLES[multiple]).toPrecision(Math.min(digits + 3, 15)));
  const rounded = Number(sum.toPrecision(digits));
  const [size, word] = LARGE_SUMS.find(([least]) => rounded >= least) ?? [1, undefined];
  const sign = /\p{L}$/u.test(currency) ? `${currency}\u00a0` : currency;
  return sign + withUnit(amount(sum / size, digits), word);
}

/** Such as "4.2 min", "47 min" or "2 h 40". Felt minutes stay minutes, as they are no time on a clock. */
export function minutes(value: number, isFelt = false): string {
  const whole = Math.round(value);
  // A few streets change a town's average by a small part.
  const digits = (value < 1 ? 1 : 2) + Number(isFelt);
  if (whole < 60 || isFelt) return withUnit(amount(value, digits), minuteUnit(isFelt));
  return `${amount(Math.floor(whole / 60))}\u00a0h\u00a0${String(whole % 60).padStart(2, "0")}`;
}

export function minuteUnit(isFelt: boolean): string {
  return isFelt ? "felt\u00a0min" : "min";
}

/** For a heading. */
export function inUnit(name: string, unit: string | undefined): string {
  return unit ? `${name} (${unit})` : name;
}
