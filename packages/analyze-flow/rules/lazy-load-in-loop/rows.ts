// What the tracer knows of a value that is one or more of a model's rows.
import type { Operand } from '../../../records/flow.js';
import { stepOf, variableOf } from '../../../records/operands.js';
import type { ArgumentFacts } from '../../io/guards.js';
import { expressionText } from '../../model/expression-text.js';
import type { EagerLoad, Orm, Relation, RelationPath } from '../../model/orm.js';
import type { Confidence } from '../../model/report.js';
import type { Scope } from '../../model/scope.js';
import { elementOf, queryOf, unwrapped, weaker } from '../../model/values.js';
import type { Loop } from '../../resolve/loops.js';
import { loadedBelow, loadedThrough, readQuery } from './loaded-paths.js';

export interface Rows {
  model: number | undefined;
  isMany: boolean;
  source: Source;
  /** The relations that lead here from the source's rows. */
  path: RelationPath;
  /** The paths that are loaded from here on. Whatever loads more adds to it, for every name that the rows go by. */
  loaded: string[];
  /** The outermost loop in which they differ from pass to pass. */
  repeatedBy?: Repetition;
  /** The API resource whose `$this` stands for the row. */
  resource?: number;
  /** They are behind a relation that is not loaded yet, and was reached here. */
  pending?: { orm: Orm; relation: Relation; place: Place };
}

/** Where rows came from. */
export interface Source {
  model: number;
  /** The whole query is in sight. */
  isSeen: boolean;
  confidence: Confidence;
  scope: Scope;
  operand: Operand;
  step: number;
  /** Per path, the loop that loaded it lazily. Later loops find it there. */
  loadedBy: Map<string, Repetition>;
}

/** One run of a function, with the rows that its variables and steps hold. */
export interface Frame {
  scope: Scope;
  function: number;
  rows: Map<Operand, Rows | undefined>;
  calledAt?: Place & { facts: ArgumentFacts };
}

export interface Place {
  frame: Frame;
  step: number;
}

export interface Repetition {
  frame: Frame;
  loop: Loop;
}

/** The rows that the resolver sees in an operand. */
export function rowsByValue(
  orms: readonly Orm[],
  { frame: { scope }, step }: Place,
  operand: Operand,
): Rows | undefined {
  const { resolver } = scope;
  const value = unwrapped(scope.valueOf(operand, step));
  const isMany = value.kind !== 'instance';
  const row = isMany ? elementOf(scope.asCollection(value)) : value;
  if (row.kind !== 'instance' || !resolver.library.isModel(row.type)) return undefined;
  const query = queryOf(value);
  if (!query && !comesFromOutside(scope, operand, step)) return undefined;
  const { loaded, isSeen } = readQuery(orms, query, resolver);
  // The function that gave the rows may load relations by a query that the resolver cannot follow to its result.
  const giver = query ? -1 : stepOf(scope.body.origin(operand, step));
  if (giver >= 0) loaded.push(...loadedThrough(orms, scope, giver));
  const confidence = weaker(value.kind === 'handle' ? value.confidence : 'high', row.confidence);
  return {
    model: row.type,
    isMany,
    source: { model: row.type, isSeen, confidence, scope, operand, step, loadedBy: new Map() },
    path: [],
    loaded: [...loaded, ...alwaysLoaded(orms, row.type, scope)],
  };
}

/** The rows behind one of a row's relations. */
export function rowsBehind(orm: Orm, row: Rows, relation: Relation, scope: Scope): Rows {
  return {
    model: relation.target,
    isMany: relation.isMany,
    source: row.source,
    path: [...row.path, relation],
    loaded: [...loadedBelow(row.loaded, relation), ...alwaysLoaded([orm], relation.target, scope)],
    repeatedBy: row.repeatedBy,
  };
}

/** The source's rows as the user wrote them, and the expression that gave them. */
export function sourceTexts({ scope, operand, step }: Source): Omit<EagerLoad, 'paths' | 'model'> {
  const { file, body } = scope;
  return {
    rows: expressionText(file, operand),
    query: expressionText(file, body.origin(operand, step)),
    isOpen: scope.valueOf(operand, step).kind === 'handle',
  };
}

function alwaysLoaded(orms: readonly Orm[], model: number | undefined, { resolver }: Scope): string[] {
  return model === undefined ? [] : orms.flatMap((orm) => orm.alwaysLoaded?.(model, resolver) ?? []);
}

/** With no query behind them, rows that were built right here are not from the database. */
function comesFromOutside(scope: Scope, operand: Operand, step: number): boolean {
  const origin = scope.body.origin(operand, step);
  if (typeof origin === 'number' && origin >= 0) {
    const { declaration, receiver } = scope.callAt(origin);
    return (
      declaration !== undefined && receiver !== undefined && !scope.resolver.library.isModel(receiver.instance.type)
    );
  }
  const variable = scope.file.variables[variableOf(origin)];
  if (variable?.annotations?.some(({ name }) => /^(RequestBody|ModelAttribute|Valid)$/.test(name))) return false;
  return origin === 'this' || variable?.kind === 'receiver' || variable?.kind === 'parameter';
}
