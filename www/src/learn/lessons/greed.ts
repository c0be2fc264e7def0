import { lessonExample, paperExamples } from "../../document/examples.js";
import { amount } from "../../text/index.js";
import { type Facts, n } from "./facts.js";
import { type Lesson, yesOrNo } from "./lesson.js";

const fiveTowns = { network: lessonExample(), budget: 32 };
const eightTowns = { network: paperExamples[0].network, budget: 600 };

const [MANY_LINKS, TRIES_A_SECOND, SECONDS_A_YEAR] = [70, 1e9, 365.25 * 86_400];

/** The links whose loss raises Z least, when all are built. */
function leastMissed(facts: Facts): number[] {
  const zWithout = (link: number): number => facts.z(facts.all.filter((other) => other !== link));
  return facts.all.filter((link) => zWithout(link) === Math.min(...facts.all.map(zWithout)));
}

export const greed: Lesson = {
  id: "greed",
  title: "Why greed fails",
  summary: "The best move each time need not give the best network.",
  cards: [
    {
      ...fiveTowns,
      title: "One move at a time",
      shows: { algorithm: "backward", stopsAt: (step) => step.kind === "evaluate" },
      figure: "pairs",
      says: (facts) =>
        `Here every link is built, which gives the least [Z] but costs ${n(facts.cost(facts.all))}. Backward is a greedy [heuristic]: it drops the link that is missed least, again and again, until the budget of ${n(facts.budget)} is met.`,
    },
    {
      ...fiveTowns,
      title: "Try each link",
      shows: {
        algorithm: "backward",
        stopsAt: (step, facts) => step.kind === "evaluate" && String(step.links) === String(facts.without("A–C")),
      },
      figure: "pairs",
      says: (facts) =>
        `To see how much a link is missed, Backward scores the network without it. Without A–C, for one, Z would rise from ${n(facts.z(facts.all))} to ${n(facts.z(facts.without("A–C")))}.`,
    },
    {
      ...fiveTowns,
      title: "The first drop",
      shows: { algorithm: "backward", stopsAt: (step) => step.kind === "drop" },
      figure: "pairs",
      says(facts) {
        const { link, objective, cost } = facts.first("backward", "drop");
        return `${facts.names(leastMissed(facts))} are missed least: each would raise Z only to ${n(objective)}. Backward cannot look ahead, so it takes the first, ${facts.names([link])}. The cost is now ${n(cost)}, which is still too much.`;
      },
    },
    {
      ...fiveTowns,
      title: "The second drop",
      shows: { algorithm: "backward", stopsAt: (step, facts) => step.kind === "drop" && step.cost <= facts.budget },
      figure: "pairs",
      says(facts) {
        const { link = 0, objective, cost } = facts.steps("backward", "drop").at(-1) ?? {};
        return `Now ${facts.names([link])} is missed least, and without it the cost is ${n(cost)}, which fits. Z is ${n(objective)}, and each move raised it as little as it could. Is this the best network within the budget?`;
      },
      asks: yesOrNo((facts) => facts.solution("backward").objective === facts.solution().objective),
    },
    {
      ...fiveTowns,
      title: "Greed has no second thoughts",
      shows: { built: (facts) => facts.solution().links },
      figure: "pairs",
      pointsAt: ["A–B"],
      says: (facts) =>
        `The [optimal] network has Z = ${n(facts.solution().objective)}, not ${n(facts.solution("backward").objective)}, and costs no more. It needs A–B, which was hardly missed only while C–D was there to take its trips. Dropping B–C first would have been lucky, but Backward cannot tell, and never goes back.`,
    },
    {
      ...eightTowns,
      title: "Why not try them all?",
      shows: { built: () => [] },
      says(facts) {
        const few = fiveTowns.network.links.length;
        return `Each link is either built or not, so ${n(few)} links make ${n(2 ** few)} networks, and we could score them all. This map has ${n(facts.all.length)} links. About how many networks does it have?`;
      },
      asks: {
        choices: ["A thousand", "A million", "A billion"],
        answer: (facts) =>
          ["A thousand", "A million", "A billion"][Math.round(Math.log10(2 ** facts.all.length) / 3) - 1] ?? "",
      },
    },
    {
      ...eightTowns,
      title: "Too many to try",
      shows: { built: () => [] },
      says(facts) {
        const years = Number((2 ** MANY_LINKS / TRIES_A_SECOND / SECONDS_A_YEAR).toPrecision(2));
        return `It has ${n(2 ** facts.all.length)}, and each further link doubles that. With ${n(MANY_LINKS)} links, at a billion networks a second, we would need ${amount(years)} years. To be sure of the best, we must rule networks out without looking at them.`;
      },
    },
  ],
};
