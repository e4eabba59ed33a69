import { words } from '../../../common/collections.js';
import type { FlowSyntax } from '../../flow/builder.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { typeMeanings } from './flow-classes.js';
import { expressionMeanings } from './flow-expressions.js';
import { functionMeanings } from './flow-functions.js';
import { moduleMeanings } from './flow-modules.js';
import { statementMeanings } from './flow-statements.js';
import { FUNCTION_DECLARATIONS } from './headers.js';

const HARMLESS = words(`break_statement empty_statement import_statement interface_declaration type_alias_declaration
  ambient_declaration ERROR`);

function isHarmless(statement: SyntaxNode): boolean {
  const { type } = statement.field('declaration') ?? statement;
  // `var` is hoisted as functions are, but a value that it assigns is not.
  if (type === 'variable_declaration') return statement.children.every((declarator) => !declarator.field('value'));
  return HARMLESS.has(type) || FUNCTION_DECLARATIONS.has(type);
}

export const scriptFlow: FlowSyntax = {
  meanings: { ...functionMeanings, ...typeMeanings, ...moduleMeanings, ...statementMeanings, ...expressionMeanings },
  identifiers: words(`identifier type_identifier property_identifier private_property_identifier statement_identifier
    shorthand_property_identifier shorthand_property_identifier_pattern`),
  literals: words('number string string_fragment escape_sequence regex true false null undefined jsx_text'),
  hoistsNames: true,
  afterExit: (statement) => (isHarmless(statement) ? 'harmless' : 'unreachable'),
};
