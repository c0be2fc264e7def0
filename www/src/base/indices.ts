/** Loops over lists that may be as long as a city's, where the built-in ways are several times slower. */

export function indicesWhere(count: number, holds: (index: number) => boolean): number[] {
  const indices = [];
  for (let index = 0; index < count; index++) if (holds(index)) indices.push(index);
  return indices;
}

export function listOf<T>(numbers: ArrayLike<number>, item: (value: number, index: number) => T): T[] {
  const list = new Array<T>(numbers.length);
  for (let index = 0; index < numbers.length; index++) list[index] = item(numbers[index] ?? 0, index);
  return list;
}
