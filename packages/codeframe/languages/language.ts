import type { Outline } from '../../records/outline.js';
import type { FlowSyntax } from '../flow/builder.js';
import type { SyntaxNode } from '../syntax/node.js';

/** All that extraction knows of one language. */
export interface Language {
  /** The name of the grammar that parses files with an extension. */
  grammar(extension: string): string;
  /** Rewrites what the grammar cannot read into something that it can, without moving any other character. */
  prepare?(source: string): string;
  /** What the parser need not read, from `fillerBeside`. Only for a language whose literals a pattern can match. */
  filler?: RegExp;
  /** CodeFrame's facts. Empty values may be left in. */
  outline(root: SyntaxNode): Outline;
  flow: FlowSyntax;
}
