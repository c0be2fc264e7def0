/** The words round a lesson. Its own are with its cards, in learn/lessons. */
import { counted } from "./numbers.js";

export const lessons = {
  intro: "Each lesson takes a few minutes. The arrow keys, or a presenter's clicker, turn its cards.",
  cards: (count: number): string => counted(count, "card"),
  resume: (card: number): string => `Resume at card ${card}`,
  back: "Back",
  next: "Next",
  position: (lesson: string, card: number, cards: number): string => `${lesson} · ${card}\u00a0of\u00a0${cards}`,
  upNext: (lesson: string | undefined): string =>
    lesson ? `Next lesson: ${lesson}.` : "That was the last lesson. Watch and Compare work on any network.",
  right: (choice: string): string => `✓ You said “${choice}”, and that is right.`,
  wrong: (choice: string): string => `✗ You said “${choice}”. Not quite:`,
  ownScore: (objective: string): string => `Your network had Z = ${objective}.`,
  built: (objective: string | undefined): string => (objective ? `Z = ${objective}` : "Nothing built"),
  bound: (bound: string): string => `Bound ${bound}`,
  best: (objective: string): string => `best so far ${objective}`,
  cost: (cost: string): string => `cost ${cost}`,
  budget: (budget: string): string => `budget ${budget}`,
  network: "Open the lesson network",
  glossary: "Terms",
  terms: {
    Z: "The sum of the shortest distances between all pairs of towns. Less is better.",
    "Z₀": "Z with every link built that is not ruled out, whatever that costs.",
    optimal: "No network within the budget has a smaller Z.",
    heuristic: "A quick way to a good network, with no proof that it is the best.",
    loss: "How much longer the trip between a link's own two ends gets without that link.",
    knapsack: "As in packing a bag, keep what is worth most for its cost, and shed the rest.",
    bound: "A number that no network still in question can beat.",
    branch: "To split the networks in two: those with a link in, and those with it out.",
    node: "A point of the search tree, with the choices that lead to it.",
    prune: "To leave a branch unsearched, as nothing in it can be better.",
    relaxation: "An easier problem, in which a link may be built in part.",
    cut: "A rule that every real network obeys, and the relaxation's last answer broke.",
    temperature: "How readily local search goes on from a worse network. It falls as the search runs.",
  },
};
