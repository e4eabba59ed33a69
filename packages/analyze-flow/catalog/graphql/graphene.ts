// Graphene's object types, also those that stand for a model.
import { firstOfEach } from '../../../common/collections.js';
import type { FlowField, Operand } from '../../../records/flow.js';
import { stepOf, textOf } from '../../../records/operands.js';
import { ancestry, classGiven, hasOutsideBase, initializer, textsIn } from '../../model/declarations.js';
import type { TypeEntry } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { SchemaFact, SchemaField } from '../../model/schema.js';
import type { Scope } from '../../model/scope.js';
import { camelCase } from '../../model/wording.js';
import { djangoOrm } from '../python/django-orm.js';
import { resolverOf, rootsIn } from './python.js';
import { resultOfExpression } from './results.js';

const PREFIX = 'resolve_';
/** What a mutation's class may define to do its work. */
const MUTATES = /^(perform_)?mutat(e|ion)(_and_get_payload)?$/;

const isType = (type: number, resolver: Resolver): boolean =>
  hasOutsideBase(
    type,
    (name) => /^graphene\w*\..*(ObjectType|Interface|Mutation|Connection|Union|Node)$/.test(name),
    resolver,
  );

export function grapheneTypesIn(scope: Scope): SchemaFact[] {
  const { file, resolver } = scope;
  const types = file.types.flatMap(({ bases }, index) => {
    const id = file.head.firstType + index;
    return bases && isType(id, resolver) ? factsOf(resolver.program.type(id), resolver) : [];
  });
  return [...types, ...rootsIn(scope, /graphene/)];
}

/** Its class may be a plain one that a root type inherits from. */
export function isGrapheneResolver({ file, resolver }: Scope, method: number): boolean {
  const { owner, name } = file.function(method);
  if (owner === undefined || !name?.startsWith(PREFIX)) return false;
  return (
    file.imports.some(({ module }) => module.startsWith('graphene')) || isType(file.head.firstType + owner, resolver)
  );
}

/** The model whose rows a resolver is given in the place of `self`. */
export function grapheneModel(scope: Scope, method: number): number | undefined {
  const { file, resolver } = scope;
  const { owner } = file.function(method);
  if (owner === undefined || !isGrapheneResolver(scope, method)) return undefined;
  return modelOf(resolver.program.type(file.head.firstType + owner), resolver);
}

function factsOf(type: TypeEntry, resolver: Resolver): SchemaFact[] {
  const { file, declaration } = type;
  const { name: owner, step, line } = declaration;
  const scope = resolver.in(file);
  const itemsOf = (key: string): readonly Operand[] => file.body.producer(metaOf(type, key))?.args ?? [];
  const namesOf = (key: string): string[] => itemsOf(key).flatMap((item) => resultOfExpression(scope, item).types);
  const interfaces = itemsOf('interfaces').flatMap((item) => classGiven(scope, item, step) ?? []);
  const holders = [type.id, ...interfaces].flatMap((id) => ancestry(id, resolver));
  const declared = holders.flatMap((holder) =>
    (holder.declaration.fields ?? []).flatMap((field) => fieldOf(owner, holders, holder, field, resolver) ?? []),
  );
  // A resolver may belong to a field that the model gives.
  const resolved = holders.flatMap(({ file: home, index }) =>
    home.functions.flatMap((method, position): SchemaField[] => {
      if (method.owner !== index || !method.name?.startsWith(PREFIX) || /^resolve_(type|reference)$/.test(method.name))
        return [];
      const name = camelCase(method.name.slice(PREFIX.length));
      const result = { types: [], isList: false, assumedFrom: 'types' } as const;
      return [
        {
          owner,
          name,
          file: home.id,
          step: method.step,
          line: method.line,
          result,
          resolver: resolverOf(resolver, home.head.firstFunction + position),
        },
      ];
    }),
  );
  const node = metaOf(type, 'node');
  const edges = {
    owner,
    name: 'edges',
    file: file.id,
    step,
    line,
    result: { ...resultOfExpression(scope, node), isList: true },
  };
  const own = firstOfEach([...declared, ...resolved], ({ name }) => name);
  return [
    ...own,
    ...(node === undefined ? [] : [edges]),
    ...modelFacts(type, resolver).filter((fact) => 'also' in fact || !declared.some(({ name }) => name === fact.name)),
    ...namesOf('interfaces').map((name) => ({ type: name, also: owner })),
    ...namesOf('types').map((also) => ({ type: owner, also })),
  ];
}

function fieldOf(
  owner: string,
  holders: readonly TypeEntry[],
  { file }: TypeEntry,
  field: FlowField,
  resolver: Resolver,
): SchemaField | undefined {
  const made = initializer(file, field);
  if (!made) return undefined;
  const scope = resolver.in(file);
  const step = stepOf(field.value);
  const name = textOf(file.body.argument(made, -1, 'name')) ?? camelCase(field.name);
  const common = { owner, name, file: file.id, step, line: field.line };
  // `CreateOrder.Field()`
  const mutation = made.name === 'Field' ? scope.valueOf(made.on, step) : undefined;
  if (mutation?.kind === 'class') {
    const lineage = ancestry(mutation.type, resolver);
    const result = { types: lineage.slice(0, 1).map(({ declaration }) => declaration.name), isList: false };
    return {
      ...common,
      result,
      resolver: resolverOf(
        resolver,
        methodAmong(lineage, (own) => MUTATES.test(own)),
      ),
    };
  }
  const given = scope.valueOf(file.body.argument(made, -1, 'resolver'), step);
  const id = given.kind === 'function' ? given.targets[0] : methodAmong(holders, (own) => own === PREFIX + field.name);
  return { ...common, result: resultOfExpression(scope, field.value), resolver: resolverOf(resolver, id) };
}

function methodAmong(types: readonly TypeEntry[], isMeant: (name: string) => boolean): number | undefined {
  for (const { file, index } of types) {
    const found = file.functions.findIndex(({ owner, name = '' }) => owner === index && isMeant(name));
    if (found >= 0) return file.head.firstFunction + found;
  }
  return undefined;
}

/** A Django type has its model's relations as fields, and those give the types of their own models. */
function modelFacts(type: TypeEntry, resolver: Resolver): SchemaFact[] {
  const model = hasOutsideBase(type.id, (name) => name.endsWith('DjangoObjectType'), resolver)
    ? modelOf(type, resolver)
    : undefined;
  if (model === undefined) return [];
  const { file, declaration } = type;
  const { name: owner, step, line } = declaration;
  const listed = (key: string): string[] =>
    metaOf(type, key) === undefined ? [] : textsIn(resolver.in(file), metaOf(type, key), step);
  const chosen = [...listed('fields'), ...listed('only_fields')].filter((name) => name !== '__all__');
  const names =
    chosen.length > 0 ? chosen : (resolver.program.type(model).declaration.fields ?? []).map(({ name }) => name);
  const relations = names.flatMap((name) =>
    listed('exclude').includes(name) ? [] : (djangoOrm.relation(model, name, resolver) ?? []),
  );
  return [
    { type: `model ${model}`, also: owner },
    ...relations.map(({ name, target, isMany }) => ({
      owner,
      name: camelCase(name),
      file: file.id,
      step,
      line,
      result: { types: [`model ${target ?? ''}`], isList: isMany },
    })),
  ];
}

function modelOf(type: TypeEntry, resolver: Resolver): number | undefined {
  const model = metaOf(type, 'model');
  return model === undefined ? undefined : classGiven(resolver.in(type.file), model, type.declaration.step);
}

function metaOf({ file, index }: TypeEntry, key: string): Operand | undefined {
  const meta = file.types.find(({ name, outer }) => name === 'Meta' && outer === index);
  return meta?.fields?.find(({ name }) => name === key)?.value;
}
