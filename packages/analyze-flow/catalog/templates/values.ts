// What a template's names are. A template declares no types, so the code that renders it has to tell.
import type { Operand } from '../../../records/flow.js';
import { variableOf } from '../../../records/operands.js';
import { givenAs, type Given } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { collectionOf, elementOf, firstKnown, instanceOf, UNKNOWN, type Value } from '../../model/values.js';
import { RENDERERS, templatesOf } from './project.js';

const SIGNED_IN = /^(user|current_user)$/;
const PAGER = /pag(er|inat)|Adapter$/i;
const HOLDS_USER = /^(request|app|g)$/;

export function valueOfParameter(scope: Scope, variable: number): Value | undefined {
  const { file } = scope;
  if (!file.head.template) return undefined;
  const { name, function: owner } = file.variable(variable);
  const value = valueOfName(scope, owner, name.replace(/^\$/, ''));
  return value.kind === 'unknown' ? (SIGNED_IN.test(name) ? signedInUser(scope) : undefined) : value;
}

/** `request.user` and `app.user`. */
export function userAt(scope: Scope, member: number): Value | undefined {
  const { name, on } = scope.body.step(member);
  const holder = name === 'user' && scope.file.head.template ? scope.file.variables[variableOf(on)] : undefined;
  const user = holder?.kind === 'parameter' && HOLDS_USER.test(holder.name) ? signedInUser(scope) : undefined;
  // The framework reads the user with a plain query, for which the template's start stands.
  return user && instanceOf(user.type, { file: scope.file.id, step: 0, previous: undefined });
}

function signedInUser({
  file: { language },
  resolver: { program, library },
}: Scope): (Value & { kind: 'instance' }) | undefined {
  const bases = RENDERERS[language]?.userBases ?? [];
  const candidates = [
    ...bases.flatMap((base) => program.typesExtending(language, base)),
    ...program.typesNamed(language, 'User'),
  ];
  const type = candidates.find(
    (id) => program.summary(program.fileOfType(id)).role === 'source' && library.isModel(id),
  );
  return type === undefined ? undefined : instanceOf(type);
}

/** Of all that the name is given, the first rows, or else the first that is known. Costs go by each caller's own. */
function valueOfName(scope: Scope, index: number, name: string): Value {
  return scope.remember('parameters', `${index} ${name}`, () => {
    let known = UNKNOWN;
    for (const value of valuesGiven(scope, index, name)) {
      if (value.kind === 'instance' || elementOf(value).kind === 'instance') return value;
      if (known.kind === 'unknown') known = value;
    }
    // Another caller may give more.
    return known.kind === 'collection' ? { ...known, size: undefined } : known.kind === 'plain' ? UNKNOWN : known;
  });
}

function* valuesGiven(scope: Scope, index: number, name: string): Generator<Value> {
  const { file, resolver } = scope;
  const templates = templatesOf(scope);
  const id = file.head.firstFunction + index;
  const scopeOf = (other: number): Scope => resolver.in(resolver.program.file(other));
  for (const rendering of templates.renderingsOf(id)) {
    const given = givenAs(name, rendering);
    if (given) yield firstKnown(given, (one) => valueOfGiven(one, resolver));
    else if (rendering.sharesNames) {
      const outer = scopeOf(rendering.file);
      yield valueOfName(outer, outer.body.functionOf(rendering.step), name);
    }
  }
  const position = file.parametersOf(file.function(index)).findIndex((parameter) => parameter.name === name);
  for (const { file: caller, step } of templates.callsOf(id)) {
    const { body } = scopeOf(caller);
    yield scopeOf(caller).valueOf(body.argument(body.step(step), position, name), step);
  }
}

function valueOfGiven({ file: id, step, operand, value }: Given, resolver: Resolver): Value {
  if (value) return value;
  const file = resolver.program.file(id);
  const origin = file.body.origin(operand, step);
  const literal = file.body.producer(origin);
  // Each key of a map that is written out may hold other rows.
  const isRecord = literal?.op === 'object' && literal.args.length > 0 && typeof origin === 'number';
  return isRecord ? { kind: 'object', file: id, step: origin } : orPagedRows(resolver.in(file), operand, step);
}

/** A pager, whoever wrote it, stands for the rows of the query that it was made from. */
function orPagedRows(scope: Scope, operand: Operand | undefined, step: number): Value {
  const value = scope.valueOf(operand, step);
  const origin = scope.body.origin(operand, step);
  const maker = scope.body.producer(origin);
  if (typeof origin !== 'number' || origin >= step || (maker?.op !== 'call' && maker?.op !== 'new')) return value;
  const isPager = [maker.name, scope.nameOf(maker.on), value.kind === 'external' ? value.name : ''].some((name) =>
    PAGER.test(name ?? ''),
  );
  if (!isPager || elementOf(value).kind === 'instance') return value;
  const row = elementOf(orPagedRows(scope, maker.args[0], origin));
  return row.kind === 'instance' ? collectionOf(row) : value;
}
