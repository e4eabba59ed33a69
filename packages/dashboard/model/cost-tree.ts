import type { CostNode } from '../../analyze-flow/model/report.js';

/** For each finding's fingerprint, the first node that has it. A loop that runs from two calls shows its fix once. */
export function fixPlaces(nodes: readonly CostNode[], places = new Map<string, CostNode>()): Map<string, CostNode> {
  for (const node of nodes) {
    for (const fingerprint of node.findings ?? []) if (!places.has(fingerprint)) places.set(fingerprint, node);
    fixPlaces(node.children ?? [], places);
  }
  return places;
}

/** Fewer are as quickly read as a line that stands for them. */
const SHORTEST_RUN = 3;

/** The nodes in order. Beside what grows, each long run of those that do not is one list, to be shown folded. */
export function withFlatRuns(nodes: readonly CostNode[]): (CostNode | CostNode[])[] {
  const isFlat = ({ degree, kind }: CostNode): boolean => degree === 0 && kind !== 'function';
  if (nodes.every(({ degree }) => degree === 0)) return [...nodes];
  const runs: CostNode[][] = [];
  for (const node of nodes) {
    const run = runs.at(-1);
    if (run?.every(isFlat) && isFlat(node)) run.push(node);
    else runs.push([node]);
  }
  return runs.flatMap<CostNode | CostNode[]>((run) => (run.length < SHORTEST_RUN ? run : [run]));
}
