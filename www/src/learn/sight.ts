/** The map, the figure and the result line of a card that the student does not change. */
import type { Model } from "../document/model.js";
import type { Scene } from "../map/scene.js";
import type { Summary } from "../plan/summary.js";
import { precise, text } from "../text/index.js";
import type { Exhibit } from "./figures/panel.js";
import { Facts, n } from "./lessons/facts.js";
import type { Card, Sight } from "./lessons/lesson.js";
import type { Moment } from "./moment.js";
import { linkStates, momentOf, momentScene } from "./moment-scene.js";
import { summaryAt } from "./narration.js";
import { type StepSource, Timeline } from "./timeline.js";

const words = text.lessons;

export interface Still {
  scene(model: Model): Scene;
  exhibit: Exhibit;
  summary: Summary;
}

/** A lesson's searches are short enough for the page's own thread. */
function searchUntil(facts: Facts, { algorithm, stopsAt }: Extract<Sight, { algorithm: unknown }>): Timeline {
  const start = (): StepSource => {
    const steps = facts.search(algorithm);
    return { take: () => steps.next().value, free: () => void steps.return?.() };
  };
  const timeline = new Timeline(start, facts.all.length);
  timeline.seek(Infinity, Infinity, ({ step }) => step !== undefined && stopsAt(step, facts));
  timeline.free();
  return timeline;
}

/** Without the counts, which a card gives where they matter. */
function summaryOfSearch(moment: Moment): Summary {
  const { step, best } = moment;
  const value = step && "value" in step ? step.value : null;
  if (value === null || best === undefined) return { ...summaryAt(moment), details: [] };
  return {
    state: "found",
    headline: words.bound(n(value)),
    details: step?.kind === "relax" ? [] : [words.best(n(best))],
  };
}

export function summaryOf(links: number[], facts: Facts): Summary {
  const isBuilt = links.length > 0;
  const headline = words.built(isBuilt ? precise(facts.z(links)) : undefined);
  return { state: "found", headline, details: isBuilt ? [words.cost(precise(facts.cost(links)))] : [] };
}

export function stillOf(card: Card): Still | undefined {
  const [facts, { shows }] = [Facts.of(card), card];
  if (typeof shows === "string") return undefined;
  const search = "algorithm" in shows ? { algorithm: shows.algorithm, timeline: searchUntil(facts, shows) } : undefined;
  const moment = search?.timeline.now ?? momentOf("built" in shows ? shows.built(facts) : []);
  const { built, free } = linkStates(facts.model, moment);
  const lit = facts.named(card.pointsAt ?? []);
  const summary = search && moment.best !== undefined ? summaryOfSearch(moment) : summaryOf([...built], facts);
  return {
    scene(model) {
      const scene = momentScene(model, moment);
      return {
        ...scene,
        links: scene.links.map((look, link) => (card.pointsAt ? { ...look, glow: lit.includes(link) } : look)),
      };
    },
    exhibit: { names: card.figure ? [card.figure] : [], model: facts.model, links: [...built, ...free], search },
    summary: { ...summary, details: [...summary.details, words.budget(precise(card.budget))] },
  };
}
