import { typeMask, type SyntaxNode } from '../syntax/node.js';
import { NodeFlag } from '../syntax/tree.js';
import type { FlowSyntax } from './builder.js';

const SPACE = 32;
const identifierTokens: string[] = [];
/** Tokens are gathered as bytes, since joining millions of short strings is slow. */
let bytes = Buffer.allocUnsafe(1 << 16);

/** A body's tokens, without comments and layout, and with names and literals made anonymous. */
export function normalizedTokens(body: SyntaxNode, syntax: FlowSyntax, leftOut: readonly SyntaxNode[] = []): string {
  const { tree } = body;
  const isIdentifier = typeMask(tree, syntax.identifiers);
  const isLiteral = typeMask(tree, syntax.literals);
  const skipped = leftOut.length > 0 ? new Set(leftOut.map((node) => node.index)) : undefined;
  const identifiers = new Map<string, string>();
  let length = 0;

  for (let node = body.index, last = tree.after[node] ?? 0; node < last;) {
    const type = tree.type[node] ?? 0;
    const flags = tree.flags[node] ?? 0;
    const after = tree.after[node] ?? last;
    const isNamed = (flags & NodeFlag.named) !== 0;
    if (flags & (NodeFlag.trivia | NodeFlag.missing) || skipped?.has(node)) {
      // Not a token.
    } else if (isNamed && isLiteral[type]) {
      length = append('LIT', length);
    } else if (isNamed && isIdentifier[type]) {
      const name = tree.source.slice(tree.start[node], tree.end[node]);
      let token = identifiers.get(name);
      if (!token) identifiers.set(name, (token = identifierTokens[identifiers.size] ??= `ID${identifiers.size + 1}`));
      length = append(token, length);
    } else if (after > node + 1) {
      node++;
      continue;
    } else {
      const text = isNamed ? tree.source.slice(tree.start[node], tree.end[node]) : (tree.grammar.types[type] ?? '');
      length = append(text, length);
    }
    node = after;
  }
  return bytes.toString('utf8', 0, Math.max(0, length - 1));
}

/** Writes a token without any white space that it holds, then a space, and returns where they end. */
function append(token: string, start: number): number {
  const room = start + 3 * token.length + 1;
  if (room > bytes.length) bytes = Buffer.concat([bytes], 2 * room);
  let end = start;
  for (let position = 0; position < token.length; position++) {
    const character = token.charCodeAt(position);
    if (character <= SPACE || character > 127) {
      end = start + bytes.write(token.replace(/\s+/g, ''), start);
      break;
    }
    bytes[end++] = character;
  }
  if (end > start) bytes[end++] = SPACE;
  return end;
}
