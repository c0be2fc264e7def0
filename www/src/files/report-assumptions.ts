/** What the report says that its answer rests on. */
import type { KindRow } from "../../pkg/document.js";
import type { Model } from "../document/model.js";
import { corridorName } from "../plan/build-order.js";
import { costText, kindName, lengthText, rateUnits } from "../plan/measures.js";
import { amount, money, parseMoney, precise, text, withUnit } from "../text/index.js";

const say = text.report.assumptions;
/** The rest are left to the file. */
const MAX_KINDS = 8;

function kindLine(model: Model, row: KindRow, isOnly: boolean): string {
  const units = rateUnits(model);
  const { speed, unbuiltSpeed, unbuiltFactor, costRate, status = "candidate" } = row.kind;
  const speedText = (kmh: number): string => withUnit(amount(kmh * units.perKm), units.speed);
  const facts = [
    speed === undefined
      ? ""
      : say.speeds(unbuiltSpeed === undefined ? undefined : speedText(unbuiltSpeed), speedText(speed)),
    unbuiltFactor === undefined ? "" : say.felt(amount(unbuiltFactor)),
    costRate === undefined ? "" : say.rate(costText(model, costRate / units.perKm), units.length),
    say.kindStatuses[status],
  ].filter((fact) => fact !== "");
  return facts.length > 0 ? say.kind(isOnly ? undefined : kindName(row), facts) : "";
}

function trips({ hasDemand, hasStreets, overview, towns, weights }: Model): string {
  if (hasDemand) return say.demand;
  const areAlike = new Set(towns.map((town) => weights[town])).size === 1;
  const rule = overview.hasAttractions ? say.attraction : areAlike ? say.alike : say.populations;
  return rule(hasStreets ? "place" : "town") + say.decay(overview.decay);
}

function costs({ overview, areCostsLengths, isTimed }: Model): string[] {
  const atSea = overview.rules.seaFactor ? amount(overview.rules.seaFactor) : undefined;
  if (areCostsLengths) return [say.costIsLength(atSea), isTimed && overview.hasOwnTimes ? say.ownValues : ""];
  if (!overview.hasCostRates) return [say.ownCosts];
  return [atSea ? say.atSea(atSea) : "", overview.hasOwnCosts || overview.hasOwnTimes ? say.ownValues : ""];
}

export function assumptionLines(model: Model): string[] {
  const { unbuiltFactor, rules, straightLinks } = model.overview;
  const count = (...statuses: Parameters<Model["linksWith"]>): number => model.linksWith(...statuses).length;
  const length = (...statuses: Parameters<Model["linksWith"]>): string =>
    lengthText(model, model.lengthOf(model.linksWith(...statuses)), 3);
  const kinds = model.overview.kinds.filter((row) => row.links > 0);
  const isByHand = (link: number): boolean => model.kindOf(link)?.kind.status !== "excluded";
  const ownSlow = kinds.length > 0 && model.hasSlowLinks ? "" : model.hasSlowLinks ? say.ownSlow : say.joined;
  const names = (links: number[]): string[] => [...new Set(links.map((link) => corridorName(model, [link])))];
  const { perKm } = rateUnits(model);
  const crossing =
    rules.maxCrossing === undefined
      ? undefined
      : withUnit(amount(rules.maxCrossing * perKm), perKm === 1 ? "km" : "mi");
  return [
    model.hasStreets
      ? text.streets.choice(model.towns.length, length("candidate", "required"), length("existing"))
      : say.choice(model.towns.length, count("candidate", "required"), count("existing")),
    rules.candidates === "nearby" ? say.nearby : "",
    model.hasStreets
      ? text.streets.rules(names(model.linksWith("required")), names(model.linksWith("excluded").filter(isByHand)))
      : say.rules(count("required"), model.linksWith("excluded").filter(isByHand).length),
    ...kinds.slice(0, MAX_KINDS).map((row) => kindLine(model, row, kinds.length === 1)),
    trips(model),
    model.overview.estimatedTrips && !model.hasDemand ? text.streets.estimate(model.overview.estimatedTrips) : "",
    model.overview.leftOut ?? "",
    model.hasStreets ? text.streets.bothWays : "",
    unbuiltFactor === undefined ? ownSlow : say.slow(amount(unbuiltFactor)),
    crossing ? say.byLand(crossing) : straightLinks > 0 ? say.measured(straightLinks === model.keys.length) : "",
    ...costs(model),
    model.isTimed ? say.timedRoutes : say.routes,
  ].filter((line) => line !== "");
}

/** What hours and benefits rest on, where there are any. */
export function appraisalLines({ overview, costUnit }: Model): string[] {
  const { hoursPerMinute, benefitPerMinute, appraisal, isFelt } = overview;
  const { tripsPerYear = 0, valueOfTime = 0, years = 0, discountRate = 0 } = appraisal;
  if (hoursPerMinute === undefined) return [];
  const [words, unit] = [text.worth.report, parseMoney(costUnit)];
  const value = unit ? money(valueOfTime, { ...unit, multiple: "" }, 6) : precise(valueOfTime);
  return [
    words.trips(precise(tripsPerYear)),
    ...(benefitPerMinute === undefined ? [] : [words.value(value, years, `${precise(100 * discountRate)}%`)]),
    text.worth.leftOut(isFelt),
  ];
}
