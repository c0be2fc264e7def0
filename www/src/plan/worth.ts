/** Whether a plan is worth its cost. Nothing here has a value until the user has given the inputs. */
import type { Model } from "../document/model.js";
import type { Curve, Stretch } from "../solver/curve.js";
import { amount, roughly, text } from "../text/index.js";

export interface Worth {
  /** Saved in a year. */
  hours: number;
  /** In units of cost, like `net`. */
  benefit?: number;
  net?: number;
  ratio?: number;
}

/** Off the average trip: minutes, or in an untimed network a length. Undefined unless the towns are joined today. */
export function savedBy({ model, statusQuo }: Curve, objective: number): number | undefined {
  if (!statusQuo || Number.isNaN(objective)) return undefined;
  return objective < statusQuo * (1 - 1e-11) ? (statusQuo - objective) / model.totalWeight : 0;
}

export function worthOf(curve: Curve, { objective, cost }: { objective: number; cost: number }): Worth | undefined {
  const [minutes, { hoursPerMinute, benefitPerMinute }] = [savedBy(curve, objective), curve.model.overview];
  if (minutes === undefined || hoursPerMinute === undefined) return undefined;
  const hours = minutes * hoursPerMinute;
  if (benefitPerMinute === undefined) return { hours };
  const benefit = minutes * benefitPerMinute;
  return { hours, benefit, net: benefit - cost, ratio: cost > 0 ? benefit / cost : undefined };
}

/** The stretch of the curve with the greatest net benefit. Null if none pays. */
export function bestValue(curve: Curve): (Stretch & { net: number }) | null | undefined {
  const valued = curve.stretches.flatMap((stretch) => {
    const net = worthOf(curve, stretch.plan)?.net;
    return net === undefined ? [] : { ...stretch, net };
  });
  if (valued.length === 0) return undefined;
  const best = valued.reduce((best, other) => (other.net > best.net ? other : best));
  return best.net > 0 ? best : null;
}

/** The net benefit is flat near its top, so the budgets that nearly reach it say more than the best one does. */
export function nearlyBestBudgets(curve: Curve, best: number): [least: number, most: number] | undefined {
  const near = curve.stretches.filter(({ plan }) => (worthOf(curve, plan)?.net ?? 0) >= 0.9 * best);
  const [first, last] = [near[0], near.at(-1)];
  return first && last && first !== last ? [first.plan.price, last.plan.price] : undefined;
}

/** Below 1 it is rounded down, so that a plan which does not pay never reads as one that does. */
export function ratioText(ratio: number): string {
  if (ratio < 0.01 && ratio > 0) return amount(ratio, 1);
  return ratio < 10 ? (ratio < 1 ? Math.min(ratio, 0.99) : ratio).toFixed(2) : amount(ratio);
}

export function worthDetails({ overview }: Model, { hours, ratio }: Worth): string[] {
  const words = text.worth;
  return [
    words.hours(roughly(hours), overview.isFelt),
    ...(ratio === undefined ? [] : [words.ratio(ratioText(ratio))]),
  ];
}
