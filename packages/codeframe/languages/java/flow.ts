import { words } from '../../../common/collections.js';
import type { FlowSyntax } from '../../flow/builder.js';
import { declarationMeanings } from './flow-declarations.js';
import { expressionMeanings, NUMBERS } from './flow-expressions.js';
import { statementMeanings } from './flow-statements.js';

export const javaFlow: FlowSyntax = {
  meanings: { ...declarationMeanings, ...statementMeanings, ...expressionMeanings },
  identifiers: words('identifier type_identifier'),
  literals: words(`${NUMBERS} string_literal character_literal true false null_literal`),
  hoistsNames: false,
  afterExit: ({ type }) => (type === 'break_statement' ? 'harmless' : 'unreachable'),
};
