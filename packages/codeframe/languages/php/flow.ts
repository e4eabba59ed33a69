import { words } from '../../../common/collections.js';
import type { FlowSyntax } from '../../flow/builder.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { callMeanings } from './flow-calls.js';
import { declarationMeanings } from './flow-declarations.js';
import { expressionMeanings } from './flow-expressions.js';
import { statementMeanings } from './flow-statements.js';
import { variableMeanings } from './flow-variables.js';
import { TYPE_KINDS } from './headers.js';

const HARMLESS = words(`break_statement empty_statement function_definition namespace_definition
  namespace_use_declaration php_tag text text_interpolation ERROR`);

function afterExit(statement: SyntaxNode): ReturnType<FlowSyntax['afterExit']> {
  const { type } = statement;
  if (type === 'named_label_statement') return 'entry';
  const marksGenerator = type === 'expression_statement' && statement.firstChild?.type === 'yield_expression';
  return marksGenerator || HARMLESS.has(type) || type in TYPE_KINDS ? 'harmless' : 'unreachable';
}

export const phpFlow: FlowSyntax = {
  meanings: {
    ...declarationMeanings,
    ...statementMeanings,
    ...expressionMeanings,
    ...callMeanings,
    ...variableMeanings,
  },
  identifiers: words('variable_name name'),
  literals: words('integer float boolean null string encapsed_string heredoc nowdoc text'),
  hoistsNames: true,
  afterExit,
};
