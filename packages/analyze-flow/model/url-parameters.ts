// Brings the ways in which frameworks write a path's parameters to one: `{name}`.
import { COMPUTED } from './entry.js';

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

export function withoutClosingSlash(path: string): string {
  return path.replace(/(?<=.)\/$/, '');
}

/** From `<id>`, `<int:id>`, `<any(a, b):kind>`. */
export function angleParameters(path: string): string {
  return path.replace(/<(?:[^<>]*:)?(\w+)>/g, '{$1}');
}

/** A group becomes a parameter, by its name or its number. Whatever else can vary is `COMPUTED`. */
export function regexParameters(pattern: string, numbering = { groups: 0 }): string {
  let written = '';
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern.charAt(at);
    const end = /[([]/.test(character) ? closing(pattern, at) : character === '\\' ? at + 1 : at;
    const atom = pattern.slice(at, end + 1);
    const [quantifier = ''] = /^([*+?]|\{\d+,?\d*\})\??/.exec(pattern.slice(end + 1)) ?? [];
    at = end + quantifier.length;
    if (character === '|') return written + COMPUTED;
    if (character === '(') written += groupAsPath(atom.slice(1, -1), numbering);
    else if (/^(\^|\$|\\[AZzb])$/.test(atom)) continue;
    else written += /^(\[|\\[a-zA-Z])/.test(atom) || /[*+{]/.test(quantifier) ? COMPUTED : atom.slice(-1);
  }
  return written;
}

function groupAsPath(inside: string, numbering: { groups: number }): string {
  const name = /^\?P?<(\w+)>/.exec(inside)?.[1];
  if (name) return `{${name}}`;
  if (inside.startsWith('?:')) return regexParameters(inside.slice(2), numbering);
  if (inside.startsWith('?')) return '';
  return /\(\?P?</.test(inside) ? regexParameters(inside, numbering) : `{${++numbering.groups}}`;
}

/** From `:id`, `:id(\d+)`, `:id{[0-9]+}`, `:id?`, `*rest` and the optional `{/:id}`. An escaped colon is itself. */
export function colonParameters(given: string): string {
  const path = given.replace(/\{([/.][^{}]*)\}/g, (all, part: string) => (/^\.[*+]/.test(part) ? all : part));
  let written = '';
  let rest = 0;
  for (const { 0: whole, 1: name = '', index } of path.matchAll(/\??(?<!\\)[:*](\w+)/g)) {
    if (index < rest) continue;
    written += `${path.slice(rest, index)}{${name}}`;
    rest = index + whole.length;
    if (/[({<]/.test(path.charAt(rest))) rest = closing(path, rest) + 1;
    if (/[?*+]/.test(path.charAt(rest))) rest++;
  }
  return (written + path.slice(rest)).replace(/\([^()]*\)/g, '*').replaceAll('\\', '');
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** Where the bracket at a position closes, or else the text's end. */
function closing(text: string, start: number): number {
  const opener = text.charAt(start);
  let depth = 0;
  for (let at = start + 1; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === '\\') at++;
    else if (character === CLOSERS[opener] && depth-- === 0) return at;
    else if (character === '[' && opener === '(') at = closing(text, at);
    else if (character === opener && opener !== '[') depth++;
  }
  return text.length - 1;
}
