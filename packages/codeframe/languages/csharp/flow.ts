import { words } from '../../../common/collections.js';
import type { FlowSyntax } from '../../flow/builder.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { creationMeanings } from './flow-creation.js';
import { declarationMeanings } from './flow-declarations.js';
import { expressionMeanings } from './flow-expressions.js';
import { patternMeanings } from './flow-patterns.js';
import { queryMeanings } from './flow-queries.js';
import { statementMeanings, unwrapped } from './flow-statements.js';

const HARMLESS = words('break_statement empty_statement local_function_statement');

function afterExit(node: SyntaxNode): ReturnType<FlowSyntax['afterExit']> {
  const statement = unwrapped(node);
  const { type } = statement;
  if (type === 'labeled_statement') return 'entry';
  const isCode = type === 'block' || type.endsWith('_statement');
  const endsIterator = type === 'yield_statement' && statement.child('break');
  return !isCode || endsIterator || HARMLESS.has(type) ? 'harmless' : 'unreachable';
}

export const csharpFlow: FlowSyntax = {
  meanings: {
    ...declarationMeanings,
    ...statementMeanings,
    ...expressionMeanings,
    ...creationMeanings,
    ...patternMeanings,
    ...queryMeanings,
  },
  identifiers: words('identifier implicit_parameter'),
  literals: words(`integer_literal real_literal string_literal verbatim_string_literal raw_string_literal
    character_literal boolean_literal null_literal string_content`),
  hoistsNames: false,
  afterExit,
};
