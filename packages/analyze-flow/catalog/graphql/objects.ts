// graphql-js's type objects, and the resolver maps of Apollo and graphql-tools.
import type { Operand } from '../../../records/flow.js';
import { stepOf, textOf, variableOf } from '../../../records/operands.js';
import { OPERATIONS, type Result, type SchemaFact, type SchemaField } from '../../model/schema.js';
import type { Scope } from '../../model/scope.js';
import { elementOf, unwrapped, type Value } from '../../model/values.js';
import { pascalCase, wordsOf } from '../../model/wording.js';
import { fieldsOfClasses, NOTHING, resultOfExpression, resultOfType } from './results.js';

/** A key of an object literal, in the file that has it. */
interface Property {
  scope: Scope;
  step: number;
  name: string;
  operand: Operand;
}

const TYPE_MAKERS = /^GraphQL(Object|Interface|Union)Type$/;
const RESOLVERS_OF = /^(\w+?)(Relation)?Resolvers(<|$)/;

export function typeObjectsIn(scope: Scope): SchemaFact[] {
  const { body, file } = scope;
  if (!file.imports.some(({ module }) => /^graphql($|\/|-relay)/.test(module))) return [];
  return body.steps.flatMap(({ op, name, args }, step): SchemaFact[] => {
    if (op !== 'new' || !/GraphQL\w*(Type|Schema)$/.test(name)) return [];
    const options = propertiesOf(scope, args[0], step);
    if (name.endsWith('GraphQLSchema'))
      return [...OPERATIONS.keys()].flatMap((type) =>
        typesAt(optionOf(options, type.toLowerCase())).map((also) => ({ type, also })),
      );
    return TYPE_MAKERS.test(name.replace(/.*\./, '')) ? typeObject(scope, step, options) : [];
  });
}

function typeObject(scope: Scope, step: number, options: readonly Property[]): SchemaFact[] {
  const name = textOf(optionOf(options, 'name')?.operand) ?? '';
  // Other types refer to it by its variable.
  const variable = holderOf(scope, step)?.name;
  const owner = variable ?? name;
  const aliases = OPERATIONS.has(name) ? [name] : variable ? [] : [`${name}Type`];
  const fields = optionOf(options, 'fields');
  return [
    ...[...aliases, ...typesAt(optionOf(options, 'interfaces'))].map((type) => ({ type, also: owner })),
    ...typesAt(optionOf(options, 'types')).map((also) => ({ type: owner, also })),
    ...(fields ? within(fields) : []).map((property) => {
      const config = within(property);
      const type = optionOf(config, 'type');
      const result = type ? resultOfExpression(type.scope, type.operand) : NOTHING;
      return fieldOf(owner, property, optionOf(config, 'resolve'), () => result);
    }),
  ];
}

export function resolverMapsIn(scope: Scope): SchemaFact[] {
  const { body } = scope;
  return body.steps.flatMap(({ op, details }, step) => {
    if (op !== 'object') return [];
    const holder = holderOf(scope, step);
    const [, typed] = RESOLVERS_OF.exec(holder?.type ?? '') ?? [];
    if (typed && /^[A-Z]\w\w/.test(typed) && !details?.labels?.some((label) => /^[A-Z]/.test(label ?? '')))
      return mappedFields(typed, propertiesOf(scope, step, step));
    const labels = details?.labels?.filter((label) => label !== '...') ?? [];
    if (labels.length === 0 || !labels.every((label) => /^[A-Z]/.test(label ?? ''))) return [];
    const user = body.steps[body.userOf(step)];
    const names = [
      holder?.name,
      user?.details?.labels?.[user.args.indexOf(step)],
      scope.file.path.replace(/(\/index)?\.\w+$/, ''),
    ];
    const isMap =
      labels.some((label) => OPERATIONS.has(label ?? '')) || names.some((name) => /resolvers$/i.test(name ?? ''));
    return isMap ? propertiesOf(scope, step, step).flatMap((type) => mappedFields(type.name, within(type))) : [];
  });
}

function mappedFields(owner: string, properties: readonly Property[]): SchemaFact[] {
  if (owner === 'Subscription') return [];
  const classes: SchemaFact[] = [];
  const fields = properties.flatMap((property) => {
    const { scope, name } = property;
    const field = fieldOf(owner, property, optionOf(within(property, false), 'resolve') ?? property, (id) => {
      if (id === undefined) return NOTHING;
      const returned = scope.resolver.returnedBy(id);
      classes.push(...fieldsOfClasses(scope.resolver, returned));
      return guessedResult(scope, id, returned, name);
    });
    return field.resolver && !name.startsWith('__') ? field : [];
  });
  return [...fields, ...classes];
}

/** By what the resolver returns, and by the field's name where that says nothing: `recentOrders` lists `Order`. */
function guessedResult({ resolver }: Scope, id: number, returned: Value, name: string): Result {
  const declared = resultOfType(resolver.program.function(id).declaration.returns);
  const value = unwrapped(returned);
  if (value.kind === 'plain') return NOTHING;
  const row = value.kind === 'instance' ? value : elementOf(value);
  const own = row.kind === 'instance' ? [resolver.program.type(row.type).declaration.name] : [];
  const words = wordsOf(name.replace(/(By|For|Of|In|With)[A-Z].*/, ''));
  const isPlural = /[^su]s$/.test(words.at(-1) ?? '') || /^(all|list|search)$/.test(words[0] ?? '');
  const tails = words.map((_, start) => pascalCase(words.slice(start).join(' ')));
  const named = tails.flatMap((tail) => [
    tail,
    tail.replace(/s$/, ''),
    tail.replace(/ies$/, 'y'),
    tail.replace(/es$/, ''),
  ]);
  return {
    types: [...new Set([...own, ...declared.types, ...named])],
    isList:
      declared.isList ||
      value.kind === 'collection' ||
      (value.kind !== 'instance' && value.kind !== 'object' && isPlural),
    assumedFrom: own.length > 0 ? 'types' : 'name',
  };
}

function fieldOf(
  owner: string,
  { scope, step, name, operand }: Property,
  resolve: Property | undefined,
  resultOf: (id: number | undefined) => Result,
): SchemaField {
  const value = resolve?.scope.valueOf(resolve.operand, resolve.step);
  const id = value?.kind === 'function' ? value.targets[0] : undefined;
  const own = stepOf(operand) < 0 ? step : stepOf(operand);
  const { line } = scope.body.step(own);
  const resolver = id === undefined ? undefined : { id, parentSlot: 1 };
  return { owner, name, file: scope.file.id, step: own, line, result: resultOf(id), resolver };
}

function holderOf(scope: Scope, step: number): { name: string; type?: string } | undefined {
  const { body, file } = scope;
  const user = body.steps[body.userOf(step)];
  if (user?.op === 'cast') return holderOf(scope, body.userOf(step));
  return user?.op === 'assign' ? file.variables[variableOf(user.on)] : undefined;
}

function optionOf(options: readonly Property[], key: string): Property | undefined {
  return options.findLast(({ name }) => name === key);
}

/** One type, a list of them, or a function that gives those. */
function typesAt(property: Property | undefined): string[] {
  if (!property) return [];
  const { scope, operand } = property;
  const { body, file } = scope;
  const isThunk = body.producer(operand)?.op === 'function';
  const given = isThunk ? body.steps[file.returnsOf(body.functionOf(stepOf(operand)))[0] ?? -1]?.on : operand;
  const list = body.producer(given);
  return (list?.op === 'list' ? list.args : [given]).flatMap((item) => resultOfExpression(scope, item).types);
}

function within({ scope, operand, step }: Property, callsThunk = true): Property[] {
  return callsThunk || scope.valueOf(operand, step).kind !== 'function' ? propertiesOf(scope, operand, step) : [];
}

/** Of an object, or of the one that a function returns, with those that it spreads. A later key replaces an earlier one. */
function propertiesOf(from: Scope, operand: Operand | undefined, atStep: number, met = new Set<string>()): Property[] {
  const { resolver } = from;
  const given = from.valueOf(operand, atStep);
  const [thunk] = given.kind === 'function' ? given.targets : [];
  const value = thunk === undefined ? given : resolver.returnedBy(thunk);
  if (value.kind !== 'object' || met.has(`${value.file}:${value.step}`)) return [];
  met.add(`${value.file}:${value.step}`);
  const scope = resolver.in(resolver.program.file(value.file));
  const { step } = value;
  const { args, details } = scope.body.step(step);
  const all = args.flatMap((item, position) => {
    const name = details?.labels?.[position];
    return name === '...' ? propertiesOf(scope, item, step, met) : name ? [{ scope, step, name, operand: item }] : [];
  });
  return [...new Map(all.map((property) => [property.name, property])).values()];
}
