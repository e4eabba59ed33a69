/**  `sourceIncludes`, `source-includes` and `SOURCE_INCLUDES` are one name. */
function relaxed(name: string): string {
  return name.replace(/[-_\s]/g, '').toLowerCase();
}

export function findName<Name extends string>(written: string, names: readonly Name[]): Name | undefined {
  return names.find((name) => relaxed(name) === relaxed(written));
}

/** Names the closest of the known names, or all of them where none is close. */
export function suggestion(written: string, names: readonly string[]): string {
  const typed = relaxed(written);
  const [closest] = names
    .map((name) => ({ name, distance: editDistance(typed, relaxed(name)) }))
    .filter(({ name, distance }) => distance <= Math.max(2, typed.length / 3) || overlaps(typed, relaxed(name)))
    .sort((a, b) => a.distance - b.distance);
  return closest ? `Did you mean ${closest.name}?` : `Expected one of: ${names.join(', ')}`;
}

function overlaps(typed: string, name: string): boolean {
  return typed.length >= 4 && (name.includes(typed) || typed.includes(name));
}

function editDistance(first: string, second: string): number {
  let row = Array.from({ length: second.length + 1 }, (_, column) => column);
  for (let index = 0; index < first.length; index++) {
    const next = [index + 1];
    for (let column = 0; column < second.length; column++) {
      const replaced = (row[column] ?? 0) + Number(first[index] !== second[column]);
      next.push(Math.min(replaced, (row[column + 1] ?? 0) + 1, (next[column] ?? 0) + 1));
    }
    row = next;
  }
  return row[second.length] ?? 0;
}
