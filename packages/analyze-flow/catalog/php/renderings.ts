// The calls that have a library run the project's own code on rows: Laravel's API resources and Fractal's transformers.
import type { Operand } from '../../../records/flow.js';
import { stepOf } from '../../../records/operands.js';
import { classGiven, hasOutsideBase, typeNamed } from '../../model/declarations.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';

export interface Rendering {
  /** The `toArray` or `transform` that runs for a row. */
  method: number;
  rows: Operand;
  isMany: boolean;
  /** A resource stands for its row as `$this`. A transformer takes it as an argument. */
  resource?: number;
}

const RESOURCES = 'Illuminate.Http.Resources.Json';
export const RESOURCE_CLASSES = [`${RESOURCES}.JsonResource`, `${RESOURCES}.Resource`];
const COLLECTION_CLASSES = [`${RESOURCES}.ResourceCollection`];
const TRANSFORMER_CLASSES = ['League.Fractal.TransformerAbstract'];
const MAY_RENDER = /^(collection|paginator|item|make|transformWith)$/;

export function renderingAt(scope: Scope, step: number): Rendering | undefined {
  const { op, name, args } = scope.body.step(step);
  const mayRender = op === 'new' || (op === 'call' && MAY_RENDER.test(name));
  return mayRender && args.length > 0 ? (byResource(scope, step) ?? byTransformer(scope, step)) : undefined;
}

function byResource(scope: Scope, step: number): Rendering | undefined {
  const { resolver } = scope;
  const { op, name, on, args } = scope.body.step(step);
  if (op === 'call' && name !== 'collection' && name !== 'make') return undefined;
  const named = op === 'new' ? scope.constructedClass(step) : scope.valueOf(on, step);
  // The project's own `collection` may load what the rows need.
  if (named.kind !== 'class' || (op === 'call' && resolver.members.methods(named.type, name).length > 0))
    return undefined;
  const isCollection = inherits(resolver, named.type, COLLECTION_CLASSES);
  const resource = isCollection ? collectedBy(resolver, named.type) : named.type;
  if (resource === undefined || !inherits(resolver, resource, RESOURCE_CLASSES)) return undefined;
  const [method] = resolver.members.methods(resource, 'toArray');
  const isMany = isCollection || (op === 'call' && name === 'collection');
  return method && { method: method.id, rows: args[0] ?? null, isMany, resource };
}

/** The resource that a collection wraps each row in, unless its own `toArray` goes through the rows. */
function collectedBy(resolver: Resolver, collection: number): number | undefined {
  const { members, program } = resolver;
  const mapsByItself = members.methods(collection, 'toArray').some(({ id }) => {
    const { file, declaration } = program.function(id);
    return file.body.find(declaration.step, ({ op }) => op === 'function' || op === 'loop').length > 0;
  });
  if (mapsByItself) return undefined;
  const field = members.field(collection, 'collects');
  if (field) return classGiven(resolver.in(field.entry.file), field.declaration.value, field.entry.declaration.step);
  const { file, declaration } = program.type(collection);
  return ['', 'Resource']
    .map((suffix) => typeNamed(declaration.name.replace(/Collection$/, suffix), file, resolver))
    .find((type) => type !== undefined && inherits(resolver, type, RESOURCE_CLASSES));
}

/** `new Collection($rows, $transformer)`, `item($row, $transformer)`, `collection($rows)->transformWith($transformer)`. */
function byTransformer(scope: Scope, step: number): Rendering | undefined {
  const { body, resolver } = scope;
  const { op, name, on, args } = body.step(step);
  const isChained = name === 'transformWith';
  const start = isChained ? body.producer(on) : body.step(step);
  const constructed = op === 'new' && args.length > 1 ? scope.constructedClass(step) : undefined;
  const shape =
    constructed?.kind === 'external'
      ? /^League\.Fractal\.Resource\.(\w+)$/.exec(constructed.name)?.[1]?.toLowerCase()
      : start?.op === 'call' && start.name;
  if (!start || (shape !== 'collection' && shape !== 'paginator' && shape !== 'item')) return undefined;
  const transformer = transformerIn(scope, args[isChained ? 0 : 1], step);
  const [method] = transformer === undefined ? [] : resolver.members.methods(transformer, 'transform');
  return method && { method: method.id, rows: start.args[0] ?? null, isMany: shape !== 'item' };
}

/** The transformer that an argument is, or that it asks a factory for. */
function transformerIn(scope: Scope, operand: Operand | undefined, atStep: number): number | undefined {
  const origin = scope.body.origin(operand, atStep);
  const asked = stepOf(origin) < 0 ? undefined : scope.body.step(stepOf(origin)).args[0];
  return [asked, operand]
    .map((candidate) => scope.valueOf(candidate, atStep))
    .flatMap((value) => (value.kind === 'instance' || value.kind === 'class' ? [value.type] : []))
    .find((type) => inherits(scope.resolver, type, TRANSFORMER_CLASSES));
}

function inherits(resolver: Resolver, type: number, bases: readonly string[]): boolean {
  return hasOutsideBase(type, (name) => bases.includes(name), resolver);
}
