// Classes, interfaces, enums and type aliases.
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { defineField, defineFunction, defineType, type TypeParts } from '../../flow/declarations.js';
import { sharedMeaning } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { accessorKind, annotationsFrom, boundName, modifiersOf, plainName, readFunction } from './flow-functions.js';
import { flowType, partsOf, readMentions, typeParametersOf, withArguments } from './flow-types.js';
import {
  annotatedType,
  CLASSES,
  decoratorsOf,
  FIELDS,
  functionIn,
  heritageOf,
  keyOf,
  membersOf,
  METHODS,
  parametersOf,
  unquoted,
  unwrapped,
  type Member,
} from './headers.js';

function readMethod(flow: FlowBuilder, { node, decorators }: Member, name: SyntaxNode): void {
  const isConstructor = name.text === 'constructor';
  for (const { node: parameter, pattern, type, keywords } of isConstructor ? parametersOf(node) : []) {
    if (keywords.length === 0) continue;
    const annotations = annotationsFrom(parameter.fields('decorator'));
    defineField(flow, pattern, { type: flowType(type), modifiers: keywords, annotations });
  }
  readFunction(flow, node, {
    kind: isConstructor ? 'constructor' : (accessorKind(node) ?? 'method'),
    name: plainName(name),
    modifiers: modifiersOf(node, name),
    annotations: annotationsFrom(decorators),
  });
}

function readField(flow: FlowBuilder, { node, decorators }: Member, name: SyntaxNode): void {
  const modifiers = modifiersOf(node, name);
  const annotations = annotationsFrom(decorators);
  const type = annotatedType(node);
  const method = functionIn(node.field('value'));
  readMentions(flow, type);
  if (method) {
    modifiers.push(...modifiersOf(method));
    readFunction(flow, method, { kind: 'method', name: plainName(name), modifiers, annotations });
  } else {
    const value = flow.value(node.field('value'));
    defineField(flow, name, { name: unquoted(name), type: flowType(type), modifiers, annotations, value });
  }
}

function readMembers(flow: FlowBuilder, body: SyntaxNode | undefined): void {
  for (const member of membersOf(body)) {
    const { node } = member;
    const name = keyOf(node);
    flow.runAll(member.decorators);
    if (name?.type === 'computed_property_name') flow.run(name);
    if (name && METHODS.has(node.type)) readMethod(flow, member, name);
    else if (name && FIELDS.has(node.type)) readField(flow, member, name);
    else if (node.type === 'class_static_block') {
      defineFunction(flow, node, { kind: 'initializer', modifiers: ['static'], body: node.field('body') });
    } else if (node.type === 'ERROR') flow.run(node);
    else readMentions(flow, node);
  }
}

/** The names in what follows `extends`: a class, or a mixin and the classes that it is given. */
function baseNames(expression: SyntaxNode | undefined): string[] {
  const node = unwrapped(expression);
  if (node?.type === 'identifier' || node?.type === 'member_expression') return [node.text.replace(/\s/g, '')];
  if (node?.type === 'as_expression') return baseNames(node.firstChild);
  if (node?.type !== 'call_expression') return [];
  return [...(node.field('arguments')?.children ?? []), node.field('function')].flatMap(baseNames);
}

function headerOf(flow: FlowBuilder, node: SyntaxNode, kind: string, bases: string[]): TypeParts {
  readMentions(flow, node.field('type_parameters'));
  return {
    kind,
    name: node.field('name') ?? boundName(node).name,
    bases: bases.filter((base) => base !== ''),
    typeParameters: typeParametersOf(node),
    modifiers: modifiersOf(node),
    annotations: annotationsFrom(decoratorsOf(node)),
  };
}

const classOrInterface: Meaning = (node, flow) => {
  const { base, baseArguments, interfaces } = heritageOf(node);
  flow.runAll([...decoratorsOf(node), base]);
  readMentions(flow, baseArguments, ...interfaces);
  const bases = [...baseNames(base).map((name) => withArguments(name, baseArguments)), ...interfaces.map(flowType)];
  const header = headerOf(flow, node, CLASSES.has(node.type) ? 'class' : 'interface', bases);
  return defineType(flow, node, header, () => readMembers(flow, node.field('body')));
};

const typeAlias: Meaning = (node, flow) => {
  const target = node.field('value');
  const parts = !target ? [] : target.type === 'intersection_type' ? partsOf(target) : [target];
  defineType(flow, node, headerOf(flow, node, 'alias', parts.map(flowType)), () => {
    for (const part of parts) {
      if (part.type === 'object_type') readMembers(flow, part);
      else readMentions(flow, part);
    }
  });
};

const enumDeclaration: Meaning = (node, flow) => {
  const type = node.field('name')?.text;
  defineType(flow, node, headerOf(flow, node, 'enum', []), () => {
    for (const constant of node.field('body')?.children ?? []) {
      const name = constant.field('name') ?? constant;
      const value = flow.value(constant.field('value'));
      defineField(flow, name, { name: unquoted(name), type, modifiers: ['static', 'readonly'], value });
    }
  });
};

export const typeMeanings: Record<string, Meaning> = {
  ...sharedMeaning([...CLASSES, 'interface_declaration'].join(' '), classOrInterface),
  ...sharedMeaning('type_annotation type_arguments type_parameters', (node, flow) => readMentions(flow, node)),
  type_alias_declaration: typeAlias,
  enum_declaration: enumDeclaration,
};
