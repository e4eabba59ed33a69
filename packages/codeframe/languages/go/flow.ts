import { words } from '../../../common/collections.js';
import type { FlowSyntax } from '../../flow/builder.js';
import { bindingMeanings } from './flow-bindings.js';
import { callMeanings } from './flow-calls.js';
import { declarationMeanings } from './flow-declarations.js';
import { expressionMeanings, NUMBERS, TEXTS } from './flow-expressions.js';
import { isPanic, statementMeanings } from './flow-statements.js';

const HARMLESS = words('break_statement empty_statement');

export const goFlow: FlowSyntax = {
  meanings: {
    ...declarationMeanings,
    ...bindingMeanings,
    ...statementMeanings,
    ...expressionMeanings,
    ...callMeanings,
  },
  identifiers: words('identifier type_identifier field_identifier package_identifier label_name'),
  literals: words(`${NUMBERS} ${TEXTS} true false nil`),
  hoistsNames: false,
  afterExit: (statement) => {
    if (statement.type === 'labeled_statement') return 'entry';
    return HARMLESS.has(statement.type) || isPanic(statement) ? 'harmless' : 'unreachable';
  },
};
