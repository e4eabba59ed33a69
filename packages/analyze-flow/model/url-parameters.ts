// Brings the ways in which frameworks write a path's parameters to one: `{name}`.

/** From `{id:\d{3}}`, `{id<\d+>?1}`, `{id?}` and `{*rest}`. */
export function bracedParameters(path: string): string {
  let plain = '';
  let start = 0;
  let depth = 0;
  for (let index = 0; index < path.length; index++) {
    const character = path.charAt(index);
    if (character === '{' && depth++ === 0) start = index;
    if (depth === 0) plain += character;
    else if (character === '}' && --depth === 0) plain += `{${/\w[\w-]*/.exec(path.slice(start, index))?.[0] ?? '*'}}`;
  }
  return depth === 0 ? plain : plain + path.slice(start);
}

/** From `:id`, `:id(\d+)`, `:id?`, `*rest` and the optional `{/:id}`. An escaped colon is itself. */
export function colonParameters(path: string): string {
  return path
    .replace(/\([^()]*(\([^()]*\)[^()]*)*\)/g, (_, __, index: number) => (/\w/.test(path.charAt(index - 1)) ? '' : '*'))
    .replace(/[{}]/g, '')
    .replace(/(?<!\\)[:*](\w+)[?*+]?/g, '{$1}')
    .replaceAll('\\', '');
}

export function withoutClosingSlash(path: string): string {
  return path.replace(/(?<=.)\/$/, '');
}
