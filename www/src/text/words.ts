/** Of a name on the map, or in a table beside it. */
const MAX_CHARACTERS = 28;

export function shortened(name: string, most = MAX_CHARACTERS): string {
  const characters = [...name];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : name;
}

export function capitalised(words: string): string {
  return words.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
}
