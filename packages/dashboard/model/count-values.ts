type ValuesOf<Item> = (item: Item) => Iterable<string>;

/** How often each value occurs, in the order of first appearance. */
export function countValues<Item>(items: readonly Item[], valuesOf: ValuesOf<Item>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) {
    for (const value of valuesOf(item)) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return counts;
}

export function mostCommon<Item>(items: readonly Item[], valuesOf: ValuesOf<Item>): [value: string, count: number][] {
  return [...countValues(items, valuesOf)].sort(([, a], [, b]) => b - a).slice(0, 5);
}
