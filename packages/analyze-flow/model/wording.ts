// Small pieces that improved shapes are written with.

/** Stands for what a sketch leaves out. */
export const ELIDED = '…';

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export function uncapitalized(name: string): string {
  return /^[A-Z]+$/.test(name) ? name.toLowerCase() : name.charAt(0).toLowerCase() + name.slice(1);
}

export function snakeCase(name: string): string {
  return name.replace(/([a-z\d])([A-Z])/g, '$1_$2').toLowerCase();
}

/** `order_id` as `OrderId`. Capitals stay. */
export function studlyCase(name: string): string {
  return name.split('_').map(capitalized).join('');
}

export function wordsOf(name: string): string[] {
  const spaced = name.replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

export function pascalCase(name: string): string {
  return wordsOf(name).map(capitalized).join('');
}

export function camelCase(name: string): string {
  return pascalCase(name).replace(/^./, (first) => first.toLowerCase());
}

export function indented(lines: readonly string[], by = '    '): string[] {
  return lines.map((line) => line && by + line);
}

export function plural(name: string): string {
  if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`;
  if (/(ss|us|x|ch|sh)$/.test(name)) return `${name}es`;
  return name.endsWith('s') ? name : `${name}s`;
}

/** `$orderRepository`, `_orderRepository` and `orderRepository_` as `orderRepository`. */
export function bareName(name: string): string {
  return name.replace(/^[$_#]+|_$/g, '');
}
