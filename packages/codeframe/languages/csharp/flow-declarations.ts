import { words } from '../../../common/collections.js';
import type { Annotation, FunctionKind, VariableTrait } from '../../../records/flow.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import {
  annotationFrom,
  defineField,
  defineFunction,
  defineType,
  type FunctionParts,
  type Parameter,
} from '../../flow/declarations.js';
import { assign, construct, ignored, sharedMeaning } from '../../flow/expressions.js';
import { visibilityIn } from '../../outline/facts.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { argumentsOf } from './flow-expressions.js';
import { flowType, typeParametersOf } from './flow-types.js';
import {
  attributesOf,
  baseArgumentsOf,
  basesOf,
  bodyOf,
  initializerOf,
  itemsOf,
  memberNameOf,
  METHODS,
  modifiersOf,
  namespaceOf,
  parametersOf,
  returnTypeOf,
  TYPE_KINDS,
} from './headers.js';

interface Marks {
  modifiers: string[];
  annotations: Annotation[];
}

const CALLED_IMPLICITLY = words('operator_declaration conversion_operator_declaration destructor_declaration');
const EXTENSION_BLOCK = words('extension_declaration');

/** Also runs the attributes' arguments, which may refer to members. */
function readAttributes(flow: FlowBuilder, node: SyntaxNode): Annotation[] {
  return attributesOf(node).map((attribute) => {
    for (const argument of attribute.child('attribute_argument_list')?.children ?? [])
      flow.run(argument.children.at(-1));
    return annotationFrom(attribute.text);
  });
}

/** The modifiers as written, with the `private` or `override` that goes without saying. */
function readMarks(flow: FlowBuilder, node: SyntaxNode): Marks {
  const modifiers = modifiersOf(node);
  const owner = flow.types[flow.type];
  const isStaticConstructor = node.type === 'constructor_declaration' && modifiers.includes('static');
  const canBePrivate = owner && owner.kind !== 'interface' && !isStaticConstructor && !CALLED_IMPLICITLY.has(node.type);
  if (node.child('explicit_interface_specifier')) modifiers.push('override');
  // Another part of a partial type may state its visibility.
  else if (canBePrivate && !visibilityIn(modifiers) && !(node.type in TYPE_KINDS && modifiers.includes('partial')))
    modifiers.push('private');
  return { modifiers, annotations: readAttributes(flow, node) };
}

function traitsOf(modifiers: readonly string[]): VariableTrait[] {
  if (modifiers.includes('params')) return ['rest'];
  return modifiers.includes('ref') || modifiers.includes('out') ? ['reference'] : [];
}

function readParameters(flow: FlowBuilder, list: SyntaxNode | undefined): Parameter[] {
  return parametersOf(list).map(({ node, name, type }) => ({
    name,
    type: flowType(type),
    traits: traitsOf(type?.type === 'ref_type' ? ['ref'] : node ? modifiersOf(node) : ['params']),
    annotations: node && readAttributes(flow, node),
    default: node && initializerOf(node),
  }));
}

/** The parameters of `x => …` and `(a, out b) => …`, which stand directly in the lambda. */
function implicitParameters(lambda: SyntaxNode): Parameter[] {
  const parts = lambda.fields('parameters');
  return parts.flatMap((name, position) => {
    const before = parts[position - 1];
    const traits = traitsOf(before?.type === 'modifier' ? [before.text] : []);
    return name.type === 'implicit_parameter' ? [{ name, traits }] : [];
  });
}

function bodyParts(body: SyntaxNode | undefined, hasResult: boolean): Pick<FunctionParts, 'body' | 'returnsBody'> {
  const code = body?.type === 'arrow_expression_clause' ? body.firstChild : body;
  const givesValue = code && code.type !== 'block' && code.type !== 'preproc_if' && code.type !== 'throw_expression';
  return { body: code, returnsBody: hasResult && givesValue };
}

/** The receiver of the `extension(…)` block that an instance member stands in, as its first parameter. */
function extensionReceiver(node: SyntaxNode, { modifiers }: Marks): Parameter[] {
  const receiver = node.closest(EXTENSION_BLOCK)?.child('receiver_parameter');
  const name = receiver?.field('name');
  return name && !modifiers.includes('static') ? [{ name, type: flowType(receiver?.field('type')) }] : [];
}

function readFunction(flow: FlowBuilder, node: SyntaxNode, kind: FunctionKind, marks: Marks): number {
  const list = node.field('parameters');
  const receiver = kind === 'method' ? extensionReceiver(node, marks) : [];
  const first = list?.firstChild;
  if (receiver.length > 0 || (first && modifiersOf(first).includes('this'))) marks.modifiers.push('extension');
  const returns = flowType(returnTypeOf(node));
  const initializer = node.child('constructor_initializer');
  return defineFunction(flow, node, {
    kind,
    name: CALLED_IMPLICITLY.has(node.type) ? memberNameOf(node) : node.field('name'),
    parameters: [...receiver, ...readParameters(flow, list)],
    returns,
    typeParameters: typeParametersOf(node),
    prologue: () => flow.run(initializer),
    ...bodyParts(bodyOf(node), returns !== '' && returns !== 'void'),
    ...marks,
  });
}

const localFunction: Meaning = (node, flow) => {
  const marks = { modifiers: modifiersOf(node), annotations: readAttributes(flow, node) };
  const closure = readFunction(flow, node, 'function', marks);
  const name = node.field('name')?.text ?? '';
  if (flow.scopes.lookUp(name)?.kind === 'function') assign(flow, node, flow.write(name), closure);
};

const lambda: Meaning = (node, flow) =>
  defineFunction(flow, node, {
    kind: 'lambda',
    name: node.parent?.type === 'variable_declarator' ? node.parent.field('name')?.text : undefined,
    parameters: [...implicitParameters(node), ...readParameters(flow, node.child('parameter_list'))],
    returns: flowType(node.field('type')),
    modifiers: modifiersOf(node).filter((modifier) => modifier === 'async' || modifier === 'static'),
    ...bodyParts(node.field('body') ?? node.child('block'), true),
  });

/** A property, an indexer, or an event with accessors. */
const property: Meaning = (node, flow) => {
  const marks = readMarks(flow, node);
  const name = node.field('name');
  const type = flowType(node.field('type'));
  const receiver = extensionReceiver(node, marks);
  if (name) {
    const modifiers = [...marks.modifiers, node.type === 'event_declaration' ? 'event' : 'property'];
    defineField(flow, name, { ...marks, type, modifiers, value: flow.value(initializerOf(node)) });
  }
  const accessors = node.field('accessors');
  for (const accessor of accessors ? itemsOf(accessors) : [node]) {
    const body = bodyOf(accessor);
    if (!body) continue;
    const isGetter = !accessors || accessor.field('name')?.text === 'get';
    defineFunction(flow, accessor, {
      kind: isGetter ? 'getter' : 'setter',
      name: memberNameOf(node),
      parameters: [...receiver, ...readParameters(flow, node.field('parameters'))],
      returns: isGetter ? type : undefined,
      ...bodyParts(body, isGetter),
      ...marks,
      modifiers: receiver.length > 0 ? [...marks.modifiers, 'extension'] : marks.modifiers,
    });
  }
};

const fieldDeclaration: Meaning = (node, flow) => {
  const marks = readMarks(flow, node);
  if (node.type === 'event_field_declaration') marks.modifiers.push('event');
  const declaration = node.child('variable_declaration');
  const type = flowType(declaration?.field('type'));
  for (const declarator of declaration?.childrenOfType('variable_declarator') ?? []) {
    const name = declarator.field('name');
    if (name) defineField(flow, name, { type, value: flow.value(initializerOf(declarator)), ...marks });
  }
};

const enumMember: Meaning = (node, flow) => {
  const name = node.field('name');
  if (!name) return;
  defineField(flow, name, {
    type: flow.types[flow.type]?.name,
    modifiers: ['static', 'const'],
    annotations: readAttributes(flow, node),
    value: flow.value(node.field('value')),
  });
};

function readPrimaryConstructor(flow: FlowBuilder, node: SyntaxNode): void {
  const modifiers = node.type === 'record_declaration' ? ['public', 'property'] : ['private'];
  for (const parameter of readParameters(flow, node.child('parameter_list'))) {
    flow.run(parameter.default);
    defineField(flow, parameter.name, { type: parameter.type, annotations: parameter.annotations, modifiers });
  }
  const passed = baseArgumentsOf(node);
  if (passed) construct(flow, passed, { type: 'super', args: argumentsOf(passed) });
}

const typeDeclaration: Meaning = (node, flow) => {
  const isDelegate = node.type === 'delegate_declaration';
  const parts = {
    kind: isDelegate ? 'alias' : (TYPE_KINDS[node.type] ?? 'class'),
    name: node.field('name'),
    namespace: flow.namespace === undefined ? undefined : namespaceOf(node),
    bases: basesOf(node).map(flowType),
    typeParameters: typeParametersOf(node),
    ...readMarks(flow, node),
  };
  // Members cannot see the variables of top-level statements.
  flow.scopes.within('isolated', () =>
    defineType(flow, node, parts, () => {
      if (!isDelegate) readPrimaryConstructor(flow, node);
      flow.runAll(itemsOf(node.field('body')));
    }),
  );
};

const usingDirective: Meaning = (node, flow) => {
  const path = flowType(node.children.at(-1)).replace(/<.*/, '');
  const local = node.field('name')?.text;
  const global = node.child('global') ? true : undefined;
  const dot = path.lastIndexOf('.');
  flow.imports.push(
    local
      ? { module: path.slice(0, Math.max(0, dot)), name: path.slice(dot + 1), local, global }
      : { module: path, name: '*', global },
  );
};

export const declarationMeanings: Record<string, Meaning> = {
  ...sharedMeaning(Object.keys(TYPE_KINDS).join(' '), typeDeclaration),
  ...sharedMeaning(
    [...METHODS].join(' '),
    (node, flow) => void readFunction(flow, node, 'method', readMarks(flow, node)),
  ),
  ...sharedMeaning('property_declaration indexer_declaration event_declaration', property),
  ...sharedMeaning('field_declaration event_field_declaration', fieldDeclaration),
  ...sharedMeaning('lambda_expression anonymous_method_expression', lambda),
  ...sharedMeaning('file_scoped_namespace_declaration extern_alias_directive attribute_list global_attribute', ignored),
  constructor_declaration: (node, flow) => void readFunction(flow, node, 'constructor', readMarks(flow, node)),
  constructor_initializer: (node, flow) =>
    construct(flow, node, {
      type: node.child('base') ? 'super' : 'this',
      args: argumentsOf(node.child('argument_list')),
    }),
  local_function_statement: localFunction,
  enum_member_declaration: enumMember,
  extension_declaration: (node, flow) => flow.runAll(itemsOf(node.child('extension_body'))),
  namespace_declaration: (node, flow) => flow.runAll(itemsOf(node.field('body'))),
  using_directive: usingDirective,
};
