// What the options of a SQLAlchemy query load, and what they leave out.
import type { Operand } from '../../../records/flow.js';
import { stepOf, textOf } from '../../../records/operands.js';
import { classGiven } from '../../model/declarations.js';
import { ANYTHING } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { columnsOf } from './columns.js';

const LOADS = /^(joinedload|selectinload|subqueryload|contains_eager|noload|raiseload)(_all)?$/;
const LOADS_PER_ROW = /^(lazyload|immediateload)$/;

interface Options {
  /** The relations that a chain of options has gone through. */
  at: string[];
  /** All of those are loaded with the query. */
  isJoined: boolean;
  loaded: string[];
  leftOut: string[];
}

const START: Options = { at: [], isJoined: true, loaded: [], leftOut: [] };

export function sqlAlchemyColumns(model: number, resolver: Resolver): string[] {
  return columnsOf(model, resolver, ({ name, type = '' }, call) =>
    (call ? /^(Column|mapped_column|Field|column_property)$/.test(call.name) : /\bMapped</.test(type))
      ? name
      : undefined,
  );
}

export function optionsAt(scope: Scope, call: number): Options[] {
  const { name, args } = scope.body.step(call);
  return name === 'options' ? args.map((option) => readOption(scope, option, call, START)) : [];
}

/** `joinedload(Order.lines).joinedload(Line.product)` loads `lines.product`. */
function readOption(scope: Scope, option: Operand, atStep: number, start: Options): Options {
  const { body } = scope;
  const index = stepOf(body.origin(option, atStep));
  const step = body.steps[index];
  // Below a relation that loads by itself, a path must not count as loading that relation too.
  const adding = (options: Options, names: readonly string[]): Options => {
    const above = options.isJoined ? options.at : [ANYTHING];
    return { ...options, loaded: [...options.loaded, ...names.map((name) => [...above, name].join('.'))] };
  };
  const removing = (options: Options, names: readonly string[]): Options => ({
    ...options,
    leftOut: [...options.leftOut, ...names.map((name) => [...options.at, name].join('.'))],
  });
  if (step?.op !== 'call' || index >= atStep) return adding(start, [ANYTHING]);

  const before = body.producer(step.on)?.op === 'call' ? readOption(scope, step.on, index, start) : start;
  const named = step.args.filter((_, position) => !step.details?.labels?.[position]);
  const names = named.map((attribute) => {
    const member = body.producer(attribute);
    return textOf(attribute) ?? (member?.op === 'member' ? member.name : ANYTHING);
  });
  const at = [...before.at, ...names];
  const isUnread = names.includes(ANYTHING) || names.length === 0;
  const refuses = body.argument(step, -1, 'raiseload') === true;
  if (LOADS.test(step.name)) return { ...adding(before, [names.join('.') || ANYTHING]), at };
  if (LOADS_PER_ROW.test(step.name))
    return { ...removing(before, isUnread && textOf(named[0]) === undefined ? [] : names), at, isJoined: false };
  if (/^(with_\w+|Load)$/.test(step.name)) return before;
  switch (step.name) {
    case 'defaultload':
      return { ...before, at, isJoined: false };
    case 'options':
      return step.args.reduce(
        (options, inner) => ({ ...readOption(scope, inner, index, options), at: before.at, isJoined: before.isJoined }),
        before,
      );
    case 'undefer':
      return adding(before, names);
    case 'defer':
      return isUnread || refuses ? before : removing(before, names);
    case 'load_only': {
      const model = isUnread || refuses ? undefined : classGiven(scope, body.producer(named[0])?.on, index);
      const others = model === undefined ? [] : sqlAlchemyColumns(model, scope.resolver);
      return removing(
        adding(before, isUnread ? [] : names),
        others.filter((column) => !names.includes(column)),
      );
    }
    default:
      return adding(before, [ANYTHING]);
  }
}
