import { words } from '../../../../common/collections.js';
import type { FlowFunction } from '../../../../records/flow.js';
import { textOf } from '../../../../records/operands.js';
import type { FileFacts } from '../../../model/file-facts.js';
import { variableHolding, type UnusedCode } from '../../../model/upkeep/unused-code.js';

const DOM_QUERY = /^(getElements?By\w+|querySelector(All)?)$/;

export const unusedCode: UnusedCode = {
  hidesFunction: (file, definition) => isModule(file) && !isExported(file, definition),
  declaresByVariable: true,
  picksByComputedName: ({ op, on, args }) => op === 'index' && on === 'this' && textOf(args[0]) === undefined,
  inertAnnotations: words('Deprecated Transactional cache'),
  conventionalParameters: /^Class</,
  // A variable of the type `never` makes the compiler check that a switch is complete.
  keepsUnread: (file, variable) => file.variable(variable).type === 'never',
  readsScope: ({ name }) => name === 'eval',
  readsArgumentList: ({ on, args }) => on === 'arguments' || args.includes('arguments'),
  onlyReads: ({ name, args }) => (name === '$' ? textOf(args[0]) !== undefined : DOM_QUERY.test(name)),
  // As `new Widget(element)` does.
  worksByBeingMade: /^(?!(Date|Set|Map|RegExp|URL\w*|\w*(Array|Error))$)/,
  linters: {
    blanket: /eslint-disable(-next)?(-line)?\s*(\*\/|--|$)/,
    holdsFromHereOn: /eslint-disable(?!-)/,
    coversOneLine: /eslint/,
  },
};

function isExported(file: FileFacts, definition: FlowFunction): boolean {
  const traits = file.variables[variableHolding(file, definition)]?.traits ?? definition.modifiers;
  return (traits?.includes('export') ?? false) || file.exports.some(({ value }) => value === definition.step);
}

/** The functions of a classic script are global: a page or another script can call them. */
function isModule(file: FileFacts): boolean {
  return (
    file.imports.length > 0 ||
    file.exports.length > 0 ||
    /\.[cm][jt]s$/.test(file.path) ||
    [...file.functions, ...file.types].some(({ modifiers }) => modifiers?.includes('export')) ||
    file.variables.some(({ traits }) => traits?.includes('export'))
  );
}
