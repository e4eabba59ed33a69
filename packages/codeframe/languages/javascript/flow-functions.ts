import { words } from '../../../common/collections.js';
import type { Annotation, FunctionKind, VariableTrait } from '../../../records/flow.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { annotationFrom, defineFunction, type FunctionParts, type Parameter } from '../../flow/declarations.js';
import { assign, sharedMeaning } from '../../flow/expressions.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { bind, declaring, isDestructuring } from './flow-patterns.js';
import { flowType, readMentions, typeParametersOf } from './flow-types.js';
import {
  annotatedType,
  bindingOf,
  exportAround,
  FUNCTION_DECLARATIONS,
  FUNCTION_VALUES,
  keywordsOf,
  parametersOf,
  unquoted,
  type WrittenParameter,
} from './headers.js';

const NAMES = words('identifier shorthand_property_identifier');

export function annotationsFrom(decorators: readonly SyntaxNode[]): Annotation[] {
  return decorators.map((decorator) => annotationFrom(decorator.text));
}

/** A declaration's keywords, with those that its place or its name implies. */
export function modifiersOf(declaration: SyntaxNode, name?: SyntaxNode): string[] {
  const modifiers = keywordsOf(declaration)
    .filter((keyword) => keyword !== 'get' && keyword !== 'set')
    .map((keyword) => (keyword === '*' ? 'generator' : keyword));
  if (exportAround(declaration)) modifiers.unshift('export');
  if (name?.type === 'private_property_identifier') modifiers.unshift('private');
  return modifiers;
}

export function accessorKind(method: SyntaxNode): FunctionKind | undefined {
  const keywords = keywordsOf(method);
  return keywords.includes('get') ? 'getter' : keywords.includes('set') ? 'setter' : undefined;
}

/** A name that keeps its line, unless it has quotes to lose. */
export function plainName(name: SyntaxNode | undefined): SyntaxNode | string | undefined {
  return name?.type === 'string' ? unquoted(name) : name;
}

function flowParameter(flow: FlowBuilder, written: WrittenParameter): Parameter {
  const { node, pattern, isRest, keywords } = written;
  const traits: VariableTrait[] = [];
  if (isRest) traits.push('rest');
  if (keywords.length > 0) traits.push('promoted');
  if (node.type === 'optional_parameter' && !written.default) traits.push('optional');
  return {
    name: pattern,
    type: flowType(written.type),
    traits,
    annotations: annotationsFrom(node.fields('decorator')),
    default: written.default,
    // Uses of a parameter named `undefined` read as the literal, so it counts as used, as a pattern does.
    destructure:
      isDestructuring(pattern) || pattern.type === 'undefined'
        ? (value): void => bind(flow, pattern, value, declaring(flow, { kind: 'pattern' }))
        : undefined,
  };
}

/** Reads a function of any form. `parts` has what depends on where it stands. */
export function readFunction(flow: FlowBuilder, node: SyntaxNode, parts: Omit<FunctionParts, 'body'>): number {
  const parameters = parametersOf(node);
  const body = node.field('body');
  flow.runAll(parameters.flatMap((parameter) => parameter.node.fields('decorator')));
  return defineFunction(flow, node, {
    parameters: parameters.map((parameter) => flowParameter(flow, parameter)),
    returns: flowType(annotatedType(node, 'return_type')),
    typeParameters: typeParametersOf(node),
    body,
    returnsBody: body?.type !== 'statement_block',
    prologue: () =>
      readMentions(
        flow,
        node.field('type_parameters'),
        ...parameters.map(({ type }) => type),
        node.field('return_type'),
      ),
    ...parts,
  });
}

/** The name that an expression gets from its variable, key or assigned member, and the class of a prototype. */
export function boundName(expression: SyntaxNode): Pick<FunctionParts, 'name' | 'receiver'> {
  const target = bindingOf(expression)?.target;
  if (!target || target.type === 'subscript_expression' || target.text === 'module.exports') return {};
  if (target.type !== 'member_expression') return { name: plainName(target) };
  const owner = target.field('object');
  const isPrototype = owner?.field('property')?.text === 'prototype';
  return { name: target.field('property'), receiver: isPrototype ? owner.field('object')?.flatText : undefined };
}

const functionValue: Meaning = (node, flow) => {
  const ownName = node.field('name');
  const { name = ownName, receiver } = boundName(node);
  const read = (): number => readFunction(flow, node, { kind: 'lambda', name, receiver, modifiers: modifiersOf(node) });
  // A function expression's own name exists only inside it, and is a variable only where it is used there.
  const spelling = ownName?.text;
  const namesItself = ownName && node.find(NAMES).some((other) => other.text === spelling && !other.is(ownName));
  if (!namesItself) return read();
  return flow.scopes.within('block', () => {
    const step = read();
    assign(flow, ownName, flow.declare(ownName, { kind: 'function' }), step);
    return step;
  });
};

const functionDeclaration: Meaning = (node, flow) => {
  const name = node.field('name');
  const step = readFunction(flow, node, { kind: 'function', name, modifiers: modifiersOf(node) });
  if (name && !flow.atTopLevel) assign(flow, name, flow.declareOnce(name, { kind: 'function' }, 'block'), step);
  return step;
};

export const functionMeanings: Record<string, Meaning> = {
  ...sharedMeaning([...FUNCTION_VALUES].join(' '), functionValue),
  ...sharedMeaning([...FUNCTION_DECLARATIONS].join(' '), functionDeclaration),
  // A class reads its own members, so this is a method of an object literal.
  method_definition: (node, flow) =>
    readFunction(flow, node, {
      kind: accessorKind(node) ?? 'lambda',
      name: plainName(node.field('name')),
      modifiers: modifiersOf(node),
    }),
};
