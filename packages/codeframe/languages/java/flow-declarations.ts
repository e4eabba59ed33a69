import type { Annotation, FlowFunction, Operand, VariableKind } from '../../../records/flow.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { annotationFrom, defineField, defineFunction, defineType, type Parameter } from '../../flow/declarations.js';
import { assign, construct, ignored, sharedMeaning } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import {
  declaredType,
  FIELDS,
  interfacesOf,
  membersOf,
  modifiersOf,
  packageOf,
  parametersOf,
  superclassOf,
  TYPE_KINDS,
} from './headers.js';

/** A Java type in the flow's spelling. `var` is no type. */
export function flowType(written: string | undefined): string {
  if (!written || written === 'var') return '';
  if (!/[\s?@]/.test(written)) return written.replace('<>', '');
  return written
    .replace(/@[\w.]+(\([^)]*\))?/g, '')
    .replace(/\?\s+(extends|super)\s/g, '')
    .replace(/\s|<>/g, '');
}

function marksOf(node: SyntaxNode): { modifiers: string[]; annotations: Annotation[] } {
  const annotations = node.child('modifiers')?.children ?? [];
  return { modifiers: modifiersOf(node).keywords, annotations: annotations.map(({ text }) => annotationFrom(text)) };
}

function typeParametersOf(node: SyntaxNode): string[] | undefined {
  return node.field('type_parameters')?.children.map((parameter) => {
    const name = (parameter.child('type_identifier') ?? parameter.child('identifier'))?.text ?? '';
    const bound = flowType(parameter.child('type_bound')?.firstChild?.text);
    return bound ? `${name}:${bound}` : name;
  });
}

function flowParameters(list: SyntaxNode | undefined): Parameter[] {
  if (list?.type === 'identifier') return [{ name: list }];
  if (list?.type === 'inferred_parameters') return list.children.map((name) => ({ name }));
  return parametersOf(list).map(({ node, name, type, isRest }) => ({
    name,
    type: flowType(isRest ? `${type}[]` : type),
    traits: isRest ? ['rest'] : undefined,
    annotations: marksOf(node).annotations,
  }));
}

/** Declares the variable that a node names in its `name` field, and gives it a value if there is one. */
export function declareVariable(
  flow: FlowBuilder,
  declaration: SyntaxNode,
  declarator: SyntaxNode,
  kind: VariableKind,
  value: () => Operand,
): void {
  const name = declarator.field('name');
  const type = flowType(declaredType(declaration.field('type'), declarator));
  const target = name ? flow.declare(name, { kind, type, annotations: marksOf(declaration).annotations }) : null;
  const initial = value();
  if (initial !== null) assign(flow, declarator, target, initial);
}

function readMembers(flow: FlowBuilder, body: SyntaxNode | undefined): void {
  const members = membersOf(body);
  flow.scopes.within('function', () => {
    // The fields of a local class hide the variables of the method around it.
    for (const declarator of members.flatMap((node) => (FIELDS.has(node.type) ? node.fields('declarator') : []))) {
      flow.scopes.capture(declarator.field('name')?.text ?? '', 'top');
    }
    for (const node of members) {
      if (node.type === 'block') defineFunction(flow, node, { kind: 'initializer', body: node });
      else flow.run(node);
    }
  });
}

export function anonymousClass(flow: FlowBuilder, body: SyntaxNode | undefined, base: string): Operand {
  return body
    ? defineType(flow, body, { kind: 'class', name: undefined, bases: [base] }, () => readMembers(flow, body))
    : null;
}

const typeDeclaration: Meaning = (node, flow) => {
  const bases = [superclassOf(node), ...interfacesOf(node)].flatMap((base) => (base ? [flowType(base.text)] : []));
  const kind = TYPE_KINDS[node.type] ?? 'class';
  defineType(
    flow,
    node,
    { kind, name: node.field('name'), bases, typeParameters: typeParametersOf(node), ...marksOf(node) },
    () => {
      for (const { name, type, annotations } of flowParameters(node.field('parameters'))) {
        defineField(flow, name, { type, annotations, modifiers: ['private', 'final'] });
      }
      readMembers(flow, node.field('body'));
    },
  );
};

/** A record's compact constructor takes the record's components, and stores them when it ends. */
function ownParameters(node: SyntaxNode): Parameter[] {
  if (node.type !== 'compact_constructor_declaration') return flowParameters(node.field('parameters'));
  return flowParameters(node.parent?.parent?.field('parameters')).map((component) => ({
    ...component,
    traits: [...(component.traits ?? []), 'promoted'],
  }));
}

const functionOf =
  (kind: FlowFunction['kind']): Meaning =>
  (node, flow) => {
    defineFunction(flow, node, {
      kind,
      name: node.field('name'),
      parameters: ownParameters(node),
      returns: flowType(declaredType(node.field('type'), node)),
      typeParameters: typeParametersOf(node),
      body: node.field('body'),
      ...marksOf(node),
    });
  };

const fieldDeclaration: Meaning = (node, flow) => {
  const marks = marksOf(node);
  if (node.type === 'constant_declaration') marks.modifiers = [...new Set([...marks.modifiers, 'static', 'final'])];
  for (const declarator of node.fields('declarator')) {
    const name = declarator.field('name');
    const value = flow.value(declarator.field('value'));
    if (name)
      defineField(flow, name, { type: flowType(declaredType(node.field('type'), declarator)), value, ...marks });
  }
};

const enumConstant: Meaning = (node, flow) => {
  const type = flow.types[flow.type]?.name ?? '';
  const name = node.field('name');
  const body = (): Operand => anonymousClass(flow, node.field('body'), type);
  const value = construct(flow, node, { type, args: node.field('arguments')?.children, body });
  if (name)
    defineField(flow, name, { type, value, modifiers: ['static', 'final'], annotations: marksOf(node).annotations });
};

const importDeclaration: Meaning = (node, flow) => {
  const path = node.firstChild?.text.replace(/\s/g, '') ?? '';
  const dot = path.lastIndexOf('.');
  const name = path.slice(dot + 1);
  flow.imports.push(
    node.child('asterisk')
      ? { module: path, name: '*' }
      : { module: path.slice(0, Math.max(0, dot)), name, local: name },
  );
};

export const declarationMeanings: Record<string, Meaning> = {
  ...sharedMeaning(Object.keys(TYPE_KINDS).join(' '), typeDeclaration),
  ...sharedMeaning('method_declaration annotation_type_element_declaration', functionOf('method')),
  ...sharedMeaning('constructor_declaration compact_constructor_declaration', functionOf('constructor')),
  ...sharedMeaning('field_declaration constant_declaration', fieldDeclaration),
  ...sharedMeaning('module_declaration modifiers annotation marker_annotation', ignored),
  enum_constant: enumConstant,
  import_declaration: importDeclaration,
  package_declaration: (node, flow) => {
    flow.namespace = node.parent && packageOf(node.parent);
  },
  static_initializer: (node, flow) => {
    defineFunction(flow, node, { kind: 'initializer', modifiers: ['static'], body: node.child('block') });
  },
  lambda_expression: (node, flow) => {
    const body = node.field('body');
    const parameters = flowParameters(node.field('parameters'));
    return defineFunction(flow, node, { kind: 'lambda', parameters, body, returnsBody: body?.type !== 'block' });
  },
  local_variable_declaration: (node, flow) => {
    for (const declarator of node.fields('declarator')) {
      declareVariable(flow, node, declarator, 'local', () => flow.value(declarator.field('value')));
    }
  },
};
