// Reads types in the flow's spelling: `a.b.Name<Argument,Other>`, `Element[]`, `A|B`.

export interface TypeText {
  /** With its dots. An array is `[]`, and a union `|`. */
  name: string;
  args: TypeText[];
}

const DEEPEST = 12;

export function parseType(text: string, depth = 0): TypeText {
  if (!/[<[|]/.test(text)) return { name: text, args: [] };
  if (depth > DEEPEST) return { name: '', args: [] };
  const parseAll = (parts: string[]): TypeText[] => parts.map((part) => parseType(part, depth + 1));
  const alternatives = splitOutsideBrackets(text, '|');
  if (alternatives.length > 1) return { name: '|', args: parseAll(alternatives) };
  if (text.endsWith('[]')) return { name: '[]', args: parseAll([text.slice(0, -2)]) };
  const open = text.indexOf('<');
  if (open < 0) return { name: text, args: [] };
  return {
    name: text.slice(0, open),
    args: parseAll(splitOutsideBrackets(text.slice(open + 1, text.lastIndexOf('>')), ',')),
  };
}

/** `Name` from `a.b.Name<Argument>`. */
export function simpleTypeName(text: string): string {
  const open = text.indexOf('<');
  return lastSegment(open < 0 ? text : text.slice(0, open));
}

export function lastSegment(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '<') depth++;
    else if (character === '>') depth--;
    else if (character === separator && depth === 0) {
      parts.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return [...parts, text.slice(start).trim()];
}
