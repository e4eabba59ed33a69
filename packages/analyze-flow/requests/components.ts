// Tarjan's algorithm, with a stack of its own: a call chain may be thousands deep.
import { at } from '../../common/collections.js';

/** The groups of nodes that lead to each other, from some roots on. Each comes after all that it leads to. */
export function* componentsOf(roots: Iterable<number>, successorsOf: (node: number) => number[]): Generator<number[]> {
  /** Per node, the earliest position in `open` that it leads back to. Infinity once its group is given. */
  const lowest = new Map<number, number>();
  const open: number[] = [];
  const trail: { node: number; position: number; successors: number[] }[] = [];
  const enter = (node: number): void => {
    lowest.set(node, open.length);
    trail.push({ node, position: open.push(node) - 1, successors: successorsOf(node) });
  };
  for (const root of roots) {
    if (!lowest.has(root)) enter(root);
    while (trail.length > 0) {
      const { node, position, successors } = at(trail, trail.length - 1);
      const next = successors.at(-1);
      if (next === undefined) {
        trail.pop();
        if (lowest.get(node) !== position) continue;
        const component = open.splice(position);
        for (const member of component) lowest.set(member, Infinity);
        yield component;
      } else if (lowest.has(next)) {
        lowest.set(node, Math.min(lowest.get(node) ?? position, lowest.get(next) ?? position));
        successors.pop();
      } else enter(next);
    }
  }
}
