/** Of several declarations of one name, the one whose path shares most with the file that asks. */
export function nearest(
  candidates: readonly number[],
  from: string,
  pathOf: (candidate: number) => string,
): number | undefined {
  if (candidates.length < 2) return candidates[0];
  const shared = (candidate: number): number => {
    const path = pathOf(candidate);
    let length = 0;
    while (length < path.length && path[length] === from[length]) length++;
    return length;
  };
  return candidates.reduce((best, candidate) => (shared(candidate) > shared(best) ? candidate : best));
}
