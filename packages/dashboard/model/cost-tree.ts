import type { CostNode } from '../../analyze-flow/model/report.js';

/** For each finding's fingerprint, the first node that has it. A loop that runs from two calls shows its fix once. */
export function fixPlaces(nodes: readonly CostNode[], places = new Map<string, CostNode>()): Map<string, CostNode> {
  for (const node of nodes) {
    for (const fingerprint of node.findings ?? []) if (!places.has(fingerprint)) places.set(fingerprint, node);
    fixPlaces(node.children ?? [], places);
  }
  return places;
}
