import { at, words } from '../../../common/collections.js';
import type { Annotation, FunctionKind } from '../../../records/flow.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { annotationFrom, defineFunction, defineType, type Parameter } from '../../flow/declarations.js';
import { assign, ignored } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { bind, defineAlias, inClassBody, variableFor } from './flow-bindings.js';
import { flowType, readNamesIn, typeParametersOf } from './flow-types.js';
import { aliasName, basesOf, decoratorName, decoratorsOf, parametersOf, plainText } from './headers.js';

const GETTERS = words('property cached_property hybrid_property abstractproperty getter');
const DECLARING = words('abstractmethod abstractproperty overload');
const IDENTIFIERS = words('identifier');

function annotationsOf(decorators: SyntaxNode[]): Annotation[] {
  return decorators.map((decorator) => annotationFrom(decorator.firstChild?.text ?? ''));
}

function flowParameters(flow: FlowBuilder, definition: SyntaxNode): Parameter[] {
  const parameters = parametersOf(definition);
  const names = new Set(parameters.map(({ name }) => name.text));
  return parameters.map(({ name, stars, type, default: fallback }) => {
    readNamesIn(flow, type);
    // A default is evaluated outside the function, where no parameter hides a variable.
    const hidden = fallback?.text === name.text ? [] : (fallback?.find(IDENTIFIERS) ?? []);
    for (const { text, fieldName } of hidden) if (names.has(text) && fieldName !== 'attribute') flow.read(text);
    const element = flowType(type);
    return {
      name,
      type: element && stars ? (stars === '*' ? `${element}[]` : `map<str,${element}>`) : element,
      traits: stars ? ['rest'] : undefined,
      default: fallback,
      destructure: name.type === 'identifier' ? undefined : (value) => bind(flow, name, value, { kind: 'pattern' }),
    };
  });
}

function methodKind(name: string | undefined, decorators: string[]): FunctionKind {
  if (name === '__init__') return 'constructor';
  if (decorators.some((decorator) => GETTERS.has(decorator))) return 'getter';
  return decorators.includes('setter') ? 'setter' : 'method';
}

/** Python has no function without a body: `...` stands for one, or under some decorators `pass` or a docstring. */
function onlyDeclares(body: SyntaxNode | undefined, decorators: string[]): boolean {
  const statements = body?.children.filter((statement) => statement.firstChild?.type !== 'string') ?? [];
  const text = statements.length > 1 ? undefined : (statements[0]?.text ?? 'pass');
  return text === '...' || (text === 'pass' && decorators.some((decorator) => DECLARING.has(decorator)));
}

const functionDefinition: Meaning = (node, flow) => {
  const name = node.field('name');
  const body = node.field('body');
  const decorators = decoratorsOf(node);
  const marks = decorators.map(decoratorName);
  const isMethod = inClassBody(flow);
  const parameters = flowParameters(flow, node);
  const hasSelf = isMethod && !marks.includes('staticmethod') && !parameters[0]?.traits;
  const modifiers = [
    ...(node.child('async') ? ['async'] : []),
    ...(marks.includes('staticmethod') ? ['static'] : []),
    ...(marks.includes('classmethod') ? ['static', 'classmethod'] : []),
    ...(onlyDeclares(body, marks) ? ['abstract'] : []),
  ];
  readNamesIn(flow, node.field('return_type'));
  const position = flow.functions.length;
  const step = defineFunction(flow, node, {
    kind: isMethod ? methodKind(name?.text, marks) : 'function',
    name,
    self: hasSelf ? parameters[0] : undefined,
    parameters: hasSelf ? parameters.slice(1) : parameters,
    returns: flowType(node.field('return_type')),
    typeParameters: typeParametersOf(node),
    modifiers,
    annotations: annotationsOf(decorators),
    body,
  });
  // A method under an `if` in the class's body is a member too.
  if (isMethod) at(flow.functions, position).owner = flow.type;
  else if (name && !flow.atTopLevel) assign(flow, name, variableFor(flow, name, { kind: 'function' }), step);
};

const classDefinition: Meaning = (node, flow) => {
  const superclasses = node.field('superclasses');
  readNamesIn(flow, superclasses);
  const parts = {
    kind: 'class',
    name: node.field('name'),
    // A base that a call makes, as in `namedtuple(…)`, goes by the name of what is called.
    bases: basesOf(node)
      .map((base) => flowType(base.field('function') ?? base))
      .filter(Boolean),
    typeParameters: typeParametersOf(node),
    modifiers: superclasses?.childrenOfType('keyword_argument').map(({ text }) => text.replace(/\s/g, '')),
    annotations: annotationsOf(decoratorsOf(node)),
  };
  defineType(flow, node, parts, () => flow.run(node.field('body')));
};

/** The variable, keyword or key that a lambda is given to. */
function boundName({ parent }: SyntaxNode): string | undefined {
  if (parent?.type === 'pair') return plainText(parent.field('key'));
  const target = parent?.type === 'assignment' ? parent.field('left') : undefined;
  return target?.type === 'identifier' ? target.text : undefined;
}

function importedNames(statement: SyntaxNode): { path: string; alias: string | undefined }[] {
  return statement.fields('name').map((entry) => ({
    path: (entry.field('name') ?? entry).text.replace(/[\s\\]/g, ''),
    alias: entry.field('alias')?.text,
  }));
}

export const declarationMeanings: Record<string, Meaning> = {
  function_definition: functionDefinition,
  class_definition: classDefinition,
  decorated_definition: (node, flow) => flow.runAll(node.children),
  decorator: (node, flow) => {
    const value = flow.value(node.firstChild);
    if (node.firstChild?.type === 'identifier') flow.emit('other', node, { args: [value] });
  },
  lambda: (node, flow) =>
    defineFunction(flow, node, {
      kind: 'lambda',
      name: boundName(node),
      parameters: flowParameters(flow, node),
      body: node.field('body'),
      returnsBody: true,
    }),
  type_alias_statement: (node, flow) => {
    const name = aliasName(node);
    if (!name) {
      flow.runAll(node.children);
      return;
    }
    readNamesIn(flow, node.field('right'));
    defineAlias(flow, node, name, node.field('right'));
  },
  future_import_statement: ignored,
  import_statement: (node, flow) => {
    for (const { path, alias } of importedNames(node)) {
      const module = alias ? path : path.replace(/\..*/, '');
      flow.imports.push({ module, local: alias ?? module });
    }
  },
  import_from_statement: (node, flow) => {
    const module = node.field('module_name')?.text.replace(/[\s\\]/g, '') ?? '';
    if (node.child('wildcard_import')) flow.imports.push({ module, name: '*' });
    for (const { path, alias } of importedNames(node)) flow.imports.push({ module, name: path, local: alias ?? path });
  },
};
