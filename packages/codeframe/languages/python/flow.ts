import { words } from '../../../common/collections.js';
import type { FlowSyntax } from '../../flow/builder.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { bindingMeanings } from './flow-bindings.js';
import { declarationMeanings } from './flow-declarations.js';
import { expressionMeanings } from './flow-expressions.js';
import { statementMeanings } from './flow-statements.js';

/** A `yield` of nothing, which only makes its function a generator. */
function isMarkerYield(statement: SyntaxNode): boolean {
  const expression = statement.type === 'expression_statement' ? statement.firstChild : undefined;
  return expression?.type === 'yield' && (expression.firstChild?.type ?? 'none') === 'none';
}

export const pythonFlow: FlowSyntax = {
  meanings: { ...declarationMeanings, ...bindingMeanings, ...statementMeanings, ...expressionMeanings },
  identifiers: words('identifier'),
  literals: words('string concatenated_string integer float true false none'),
  hoistsNames: true,
  afterExit: (statement) => (isMarkerYield(statement) ? 'harmless' : 'unreachable'),
};
