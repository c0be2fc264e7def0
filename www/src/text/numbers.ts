/** How numbers are written. */

const LOCALE = "en";

const formats = new Map<string, Intl.NumberFormat>();

function format(value: number, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(options);
  const formatter = formats.get(key) ?? new Intl.NumberFormat(LOCALE, options);
  formats.set(key, formatter);
  return formatter.format(value);
}

/** All of the whole part up to nine digits, and decimals up to `digits` in all. */
export function amount(value: number, digits = 3): string {
  if (value >= 1e15) {
    const [mantissa, exponent = ""] = format(value, { notation: "scientific", maximumSignificantDigits: 4 }).split("E");
    return `${mantissa}\u00a0×\u00a010${[...exponent].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("")}`;
  }
  if (value >= 1e9) return format(value, { notation: "compact", compactDisplay: "long", maximumSignificantDigits: 4 });
  return format(
    value,
    value >= 10 ** (digits - 1) ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits },
  );
}

/** Three digits, for an estimate. */
export function roughly(value: number): string {
  const notation = value >= 1e6 ? "compact" : "standard";
  return value >= 1e15
    ? amount(value)
    : format(value, { notation, compactDisplay: "long", maximumSignificantDigits: 3 });
}

/** For totals, where small differences matter. */
export function precise(value: number): string {
  return amount(value, 6);
}

/** Never shortened, however large. */
export function exact(value: number, digits: number): string {
  return format(value, value >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits });
}

export function withUnit(number: string, unit: string | undefined): string {
  return unit ? `${number}\u00a0${unit}` : number;
}

export function percent(share: number): string {
  return format(share, { style: "percent", maximumSignificantDigits: share >= 1 ? 3 : 2 });
}

/** For a column, in which all have the same decimals. */
export function columnPercent(share: number, decimals: number): string {
  const least = 10 ** -(decimals + 2);
  const options = { style: "percent", minimumFractionDigits: decimals, maximumFractionDigits: decimals } as const;
  return share > 1e-12 && share < least / 2 ? `<${format(least, options)}` : format(Math.max(0, share), options);
}

/** The same for amounts: the decimals give `largest` three digits or more. */
export function columnAmount(value: number, largest: number, isWhole: boolean): string {
  const decimals = isWhole ? 0 : Math.max(0, 2 - Math.floor(Math.log10(largest || 1)));
  if (largest >= 1e9 || decimals > 8) return amount(value);
  return format(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** Rounded up, for a promise such as "within 1.4%". */
export function percentAtMost(share: number): string {
  const step = 10 ** (Math.floor(Math.log10(share || 1)) - 1);
  return percent(Math.ceil(share / step - 1e-9) * step);
}

/** Rounded down, so that only the whole is 100%. */
export function percentAtLeast(share: number): string {
  const steps = share < 0.1 || share >= 0.99 ? 1000 : 100;
  return format(Math.floor(Math.max(share, 0) * steps + 1e-9) / steps, { style: "percent", maximumFractionDigits: 1 });
}

export function signed(change: number, write: (size: number) => string): string {
  // A line may otherwise break before a currency's sign.
  return `${change < 0 ? "−" : "+"}${write(Math.abs(change)).replace(/^\p{Sc}/u, "\u2060$&")}`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${amount(count)} ${count === 1 ? one : many}`;
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${amount(seconds * 1000, 2)}\u00a0ms` : `${amount(seconds)}\u00a0s`;
}

export function dateAndTime(time: number): string {
  return new Date(time).toLocaleString(LOCALE, { dateStyle: "medium", timeStyle: "short" });
}

export function today(): string {
  return new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
}

/** For a file: without the rounding errors of floating point. */
export function written(value: number | null | undefined): number | null {
  return typeof value === "number" && !Number.isNaN(value) ? Number(value.toPrecision(9)) : null;
}
