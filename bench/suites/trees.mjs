import { race } from "../race.mjs";
import { treeCases } from "../spanning-trees.mjs";

export default () => race(treeCases.map((entry) => [entry, 10]));
