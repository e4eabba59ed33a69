import type { FunctionKind } from '../../../records/flow.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import { defineField, defineFunction, defineType, type Parameter } from '../../flow/declarations.js';
import { sharedMeaning } from '../../flow/expressions.js';
import { runChildren } from '../../flow/statements.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { variablePartsOf } from './flow-bindings.js';
import { flowType, readType } from './flow-types.js';
import {
  embeddedIn,
  fieldsOf,
  packageOf,
  packageValues,
  parametersOf,
  resultsOf,
  typeKind,
  typeName,
  type GoParameter,
} from './headers.js';

function typeParametersOf(declaration: SyntaxNode): string[] {
  return parametersOf(declaration.field('type_parameters')).map(({ name, type }) => {
    const bound = flowType(type);
    return bound === 'any' ? (name?.text ?? '') : `${name?.text ?? ''}:${bound}`;
  });
}

function flowParameter(flow: FlowBuilder, { name, type, isRest }: GoParameter): Parameter {
  return {
    name: name ?? type,
    type: readType(flow, type) + (isRest ? '[]' : ''),
    traits: isRest ? ['rest'] : undefined,
  };
}

/** A parameter without a name is declared under its type's, to keep its position. This makes it `_`. */
function blankUnnamed(flow: FlowBuilder, parameters: GoParameter[]): void {
  const variables = flow.functions[flow.state.index]?.parameters ?? [];
  parameters.forEach(({ name }, position) => {
    const variable = flow.scopes.variables[variables[position] ?? -1];
    if (name || !variable) return;
    flow.scopes.capture(variable.name, 'outer');
    variable.name = '_';
  });
}

/** The variable or key that a function literal is given to. */
function boundName({ parent }: SyntaxNode): string | undefined {
  const holder = parent?.children.length === 1 ? parent.parent : undefined;
  const target = holder?.field('name') ?? (holder?.field('left') ?? holder?.field('key'))?.firstChild;
  const isValue = parent?.fieldName === 'right' || parent?.fieldName === 'value';
  return isValue && target?.type === 'identifier' ? target.text : undefined;
}

const functionOf =
  (kind: FunctionKind): Meaning =>
  (node, flow) => {
    const [receiver] = parametersOf(node.field('receiver'));
    const parameters = parametersOf(node.field('parameters'));
    const results = resultsOf(node);
    const resultTypes = results.map(({ type }) => readType(flow, type));
    return defineFunction(flow, node, {
      kind,
      name: kind === 'lambda' ? boundName(node) : node.field('name'),
      receiver: typeName(receiver?.type)?.text,
      self: receiver?.name && flowParameter(flow, receiver),
      parameters: parameters.map((parameter) => flowParameter(flow, parameter)),
      returns: resultTypes.length > 1 ? `tuple<${resultTypes.join(',')}>` : resultTypes[0],
      typeParameters: typeParametersOf(node),
      body: node.field('body'),
      prologue: () => {
        blankUnnamed(flow, parameters);
        for (const { name, type } of results) {
          if (name && name.text !== '_')
            flow.declare(name, { kind: 'local', type: flowType(type), traits: ['reference'] });
        }
      },
    });
  };

const typeSpec: Meaning = (node, flow) => {
  const type = node.field('type');
  const kind = typeKind(node);
  const bases = kind === 'alias' ? [readType(flow, type)] : embeddedIn(type).map((base) => flowType(base));
  defineType(flow, node, { kind, name: node.field('name'), bases, typeParameters: typeParametersOf(node) }, () => {
    flow.runAll(type?.childrenOfType('method_elem') ?? []);
    for (const field of fieldsOf(type)) {
      const tag = field.node.field('tag')?.text.slice(1, -1);
      const annotations = tag ? [{ name: 'tag', arguments: tag }] : undefined;
      defineField(flow, field.name, { type: readType(flow, field.type), annotations });
    }
  });
};

/** A package is nearly always named after the end of its path, less a version and a `go-` prefix. */
function packageNameAt(path: string): string {
  const last = path.replace(/[/.]v\d+$/, '').replace(/.*\//, '');
  return last.replace(/^go-|[-.]go$/g, '');
}

export const declarationMeanings: Record<string, Meaning> = {
  ...sharedMeaning('type_spec type_alias', typeSpec),
  ...sharedMeaning('method_declaration method_elem', functionOf('method')),
  ...sharedMeaning('type_declaration import_declaration import_spec_list', runChildren),
  function_declaration: functionOf('function'),
  func_literal: functionOf('lambda'),
  source_file: (node, flow) => {
    flow.namespace = packageOf(node);
    // Unlike a local variable, a package's is in view above its declaration.
    for (const spec of packageValues(node)) {
      for (const name of spec.fields('name'))
        if (name.text !== '_') flow.declareOnce(name, variablePartsOf(spec), 'block');
    }
    flow.runAll(node.children);
  },
  import_spec: (node, flow) => {
    const module = node.field('path')?.text.slice(1, -1) ?? '';
    const local = node.field('name')?.text ?? packageNameAt(module);
    flow.imports.push(local === '.' ? { module, name: '*' } : { module, local });
  },
};
