import type { Annotation, FunctionKind, VariableTrait } from '../../../records/flow.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { annotationFrom, defineField, defineFunction, defineType, type Parameter } from '../../flow/declarations.js';
import { assign, ignored, sharedMeaning } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { docAnnotations, docOf, documentedType, templatesIn, typeTags, type TypeTag } from './doc-blocks.js';
import { bestType, dottedName, flowType } from './flow-types.js';
import { shareVariable } from './flow-variables.js';
import {
  attributeGroupsOf,
  basesOf,
  hooksOf,
  isConstructor,
  modifiersOf,
  parametersOf,
  TYPE_KINDS,
  withoutDollar,
  withoutReference,
  type PhpParameter,
} from './headers.js';

/** The name in the last `namespace` statement of each file that is being read. */
const currentNamespaces = new WeakMap<FlowBuilder, string>();

function marksOf(node: SyntaxNode, doc = docOf(node)): { modifiers: string[]; annotations: Annotation[] } {
  const attributes = attributeGroupsOf(node).flatMap((group) => group.children);
  const annotations = [...docAnnotations(doc), ...attributes.map(({ text }) => annotationFrom(text))];
  const overrides = /@inheritdoc/i.test(doc) || annotations.some(({ name }) => name === 'Override');
  return { modifiers: [...modifiersOf(node), ...(overrides ? ['override'] : [])], annotations };
}

function typeParametersIn(doc: string): string[] {
  return templatesIn(doc).map(({ name, bound }) => (bound ? `${name}:${dottedName(bound)}` : name));
}

function flowParameter({ node, name, isRest, isPromoted }: PhpParameter, tags: readonly TypeTag[]): Parameter {
  const doc = docOf(node);
  const documented = documentedType(tags, 'param', name.text) ?? documentedType(typeTags(doc), 'var', name.text);
  const type = bestType(node.field('type')?.text, documented);
  const traits: VariableTrait[] = [];
  if (isRest) traits.push('rest');
  if (isPromoted) traits.push('promoted');
  if (node.child('reference_modifier') ?? node.child('by_ref')) traits.push('reference');
  const { annotations } = marksOf(node, doc);
  return { name, type: isRest && type ? `${type}[]` : type, traits, annotations, default: node.field('default_value') };
}

function captureVariables(flow: FlowBuilder, captures: readonly SyntaxNode[]): void {
  for (const capture of captures) flow.scopes.capture(withoutReference(capture).text, 'outer');
}

/** The variable or key that a closure is bound to. */
function closureName({ parent }: SyntaxNode): string | undefined {
  const target = parent?.firstChild;
  if (parent?.type === 'assignment_expression' && target?.type === 'variable_name') return target.text;
  return parent?.type === 'array_element_initializer' && target?.type === 'string'
    ? target.text.slice(1, -1)
    : undefined;
}

function readFunction(flow: FlowBuilder, node: SyntaxNode, kind: FunctionKind): number {
  const doc = docOf(node);
  const tags = typeTags(doc);
  const captures = node.child('anonymous_function_use_clause')?.children ?? [];
  for (const capture of captures) {
    if (capture.type === 'by_ref') shareVariable(flow, withoutReference(capture));
    else flow.read(capture.text);
  }
  const isArrow = node.type === 'arrow_function';
  return defineFunction(flow, node, {
    kind,
    name: node.field('name') ?? closureName(node),
    parameters: parametersOf(node).map((parameter) => flowParameter(parameter, tags)),
    returns: bestType(node.field('return_type')?.text, documentedType(tags, 'return')),
    typeParameters: typeParametersIn(doc),
    body: node.field('body'),
    returnsBody: isArrow,
    isolated: !isArrow,
    prologue: () => captureVariables(flow, captures),
    ...marksOf(node, doc),
  });
}

function readHooks(flow: FlowBuilder, property: SyntaxNode, name: string, type: string | undefined): void {
  for (const hook of hooksOf(property)) {
    const body = hook.field('body');
    const isGetter = hook.child('name')?.text === 'get';
    if (!body) continue;
    defineFunction(flow, hook, {
      kind: isGetter ? 'getter' : 'setter',
      name,
      parameters: parametersOf(hook).map((parameter) => flowParameter(parameter, [])),
      returns: isGetter ? type : undefined,
      body,
      returnsBody: isGetter && body.type !== 'compound_statement',
      isolated: true,
      modifiers: modifiersOf(property),
    });
  }
}

const method: Meaning = (node, flow) => {
  const promoted = parametersOf(node).filter(({ isPromoted }) => isPromoted);
  for (const parameter of promoted) {
    const { type } = flowParameter(parameter, typeTags(docOf(node)));
    const name = withoutDollar(parameter.name);
    defineField(flow, parameter.name, { name, type, ...marksOf(parameter.node) });
    readHooks(flow, parameter.node, name, type);
  }
  readFunction(flow, node, isConstructor(node) ? 'constructor' : 'method');
};

const property: Meaning = (node, flow) => {
  const doc = docOf(node);
  for (const element of node.childrenOfType('property_element')) {
    const variable = element.field('name');
    if (!variable) continue;
    const name = withoutDollar(variable);
    const type = bestType(node.field('type')?.text, documentedType(typeTags(doc), 'var', variable.text));
    defineField(flow, variable, {
      name,
      type,
      value: flow.value(element.field('default_value')),
      ...marksOf(node, doc),
    });
    readHooks(flow, node, name, type);
  }
};

const constant: Meaning = (node, flow) => {
  const type = flowType(node.field('type')?.text);
  const { modifiers, annotations } = marksOf(node);
  for (const element of node.childrenOfType('const_element')) {
    const [name, initializer] = element.children;
    const value = flow.value(initializer);
    if (!name) continue;
    if (flow.type >= 0)
      defineField(flow, name, { type, value, annotations, modifiers: [...modifiers, 'static', 'const'] });
    else assign(flow, element, flow.declare(name, { kind: 'local', traits: ['constant', 'export'] }), value);
  }
};

const enumCase: Meaning = (node, flow) => {
  const name = node.field('name');
  const parts = { ...marksOf(node), type: flow.types[flow.type]?.name, modifiers: ['static', 'const'] };
  if (name) defineField(flow, name, { ...parts, value: flow.value(node.field('value')) });
};

export function readType(flow: FlowBuilder, node: SyntaxNode): number {
  const doc = docOf(node);
  const { extended, implemented, traits } = basesOf(node);
  const generics = typeTags(doc).map(({ type }) => flowType(type));
  const withArguments = ({ text }: SyntaxNode): string => {
    const base = dottedName(text);
    const opening = `${base.slice(base.lastIndexOf('.') + 1)}<`;
    const documented = generics.find((type) => type.replace(/^[\w.]*\./, '').startsWith(opening));
    return base + (documented?.slice(documented.indexOf('<')) ?? '');
  };
  const parts = {
    kind: TYPE_KINDS[node.type] ?? 'class',
    name: node.field('name'),
    namespace: currentNamespaces.get(flow),
    bases: [...extended, ...implemented, ...traits].map(withArguments),
    typeParameters: typeParametersIn(doc),
    ...marksOf(node, doc),
  };
  return defineType(flow, node, parts, () => flow.runAll(node.field('body')?.children ?? []));
}

const useDeclaration: Meaning = (node, flow) => {
  const group = node.field('body');
  const prefix = group ? `${node.child('namespace_name')?.text ?? ''}\\` : '';
  for (const clause of (group ?? node).childrenOfType('namespace_use_clause')) {
    const path = (prefix + (clause.firstChild?.text ?? '')).split('\\').filter(Boolean);
    const name = path.pop() ?? '';
    flow.imports.push({ module: path.join('.'), name, local: clause.field('alias')?.text ?? name });
  }
};

export const declarationMeanings: Record<string, Meaning> = {
  ...sharedMeaning(Object.keys(TYPE_KINDS).join(' '), (node, flow) => void readType(flow, node)),
  ...sharedMeaning('anonymous_function arrow_function', (node, flow) => readFunction(flow, node, 'lambda')),
  ...sharedMeaning('use_declaration attribute_list', ignored),
  // A named function is global wherever it is declared, so it is never a variable.
  function_definition: (node, flow) => void readFunction(flow, node, 'function'),
  method_declaration: method,
  property_declaration: property,
  const_declaration: constant,
  enum_case: enumCase,
  namespace_use_declaration: useDeclaration,
  namespace_definition: (node, flow) => {
    const name = node.field('name')?.text.replaceAll('\\', '.');
    if (flow.namespace !== undefined) currentNamespaces.set(flow, name ?? '');
    flow.run(node.field('body'));
  },
};
