// The column that the source itself sets against a value. Where it does not say, there is none.
import type { Operand } from '../../records/flow.js';
import { isLiteral, textOf, variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import type { Scope } from '../model/scope.js';
import { uncapitalized } from '../model/wording.js';

const FINDS_BY_ID =
  /By(Pk|PrimaryKey)$|_by_id$|^(Find(Async)?|GetAsync|get|find(One|OrFail)?|InSingle|DeleteOneID|getReference|Load(Async)?|I[Dd]|whereKey|destroy|doc)$/;
const TESTS_EQUALITY = /^(eq|Eq|equal(s|To)?|is|in_?|In|inArray|(and)?[wW]here(In)?|Filter|Equal|firstWhere)$/;
const PLACEHOLDER = /(?:(\w+)["`\]]?\s*=\s*)?(\?\d*|\$\d+|%[sd]|%\(\w+\)s|(?<![:\w])[:@]\w+)/g;

/** The column that a statement or a fragment of one sets equal to a parameter, by its position from 0 or its name. */
export function columnOfParameter(statement: string, parameter: number | string): string | undefined {
  const placeholders = [...statement.matchAll(PLACEHOLDER)];
  const named = (name: string): RegExpExecArray | undefined =>
    placeholders.find(([, , mark = '']) => mark.replace(/^%\(|\)s$|^\W/, '') === name);
  if (typeof parameter === 'string') return named(parameter.replace(/^[:@]/, ''))?.[1];
  const numbered = named(String(parameter + (named('0') ? 0 : 1)));
  return (numbered ?? placeholders[placeholders.length === 1 ? 0 : parameter])?.[1];
}

/** The column that a piece of a statement ends on: `… WHERE code = '`. */
export function columnBefore(piece: Operand | undefined): string | undefined {
  return /(\w+)["`\]]?\s*=\s*['"]?$/.exec(textOf(piece) ?? '')?.[1];
}

/** The column that an operand names: `"code"`, `Order::getCode`, `orders.code`, `root.get("code")`. */
export function columnNamedBy({ body, file }: Scope, operand: Operand | undefined): string | undefined {
  const { op, name = '', args = [] } = body.producer(operand) ?? {};
  if (op === 'reference') return uncapitalized(name.replace(/^(get|is)(?=[A-Z])/, ''));
  if (op === 'member')
    return /^[A-Z_\d]+$/.test(name) && file.dialect.spelling.hasColumnConstants ? name.toLowerCase() : name;
  const text = textOf(op === 'call' && args.length === 1 && /^(get|where|field|C)$/.test(name) ? args[0] : operand);
  return /^(?:\w+\.)?(\w+)$/.exec(text ?? '')?.[1];
}

/** The column that a call sets equal to the argument at a position, by its name or by what stands before the argument. */
export function columnOfArgument(scope: Scope, call: Step, position: number, at: number): string | undefined {
  const { name, on, args } = call;
  const isLast = position === args.length - 1;
  if (TESTS_EQUALITY.test(name) && isLast) {
    if (args.length === 1) return variableOf(on) < 0 && !/where/i.test(name) ? columnNamedBy(scope, on) : undefined;
    return args.length === 2 || textOf(args[1]) === '=' ? columnNamedBy(scope, args[0]) : undefined;
  }
  if (/^(object|function|list|operator)$/.test(scope.body.producer(scope.body.origin(args[position], at))?.op ?? ''))
    return undefined;
  // `updateById(order)` is given a row.
  if (/^(update|save)/.test(name) && args.length === 1) return undefined;
  const followsModel = namesClass(scope, args[0], at);
  const takesId = FINDS_BY_ID.test(name) || (followsModel && /^(load|delete)$/.test(name));
  const isOnLibrary = /^(handle|class)$/.test(scope.valueOf(on, at).kind) || name !== 'get' || followsModel;

  if (takesId && isOnLibrary && !isLiteral(args[position]) && position === Number(followsModel)) return 'id';
  const properties = /(?:By|^where)(?!Example|Raw|Has|Not)([A-Z]\w*?)(?:OrderBy\w+|Async)?$/.exec(name)?.[1];
  const property = properties?.split(/And(?=[A-Z])/)[position];
  const comparesOtherwise = /Or[A-Z]|(Between|Than(Equal)?|After|Before|Like|Containing|With|Not|Null|IgnoreCase)$/;
  return property && !comparesOtherwise.test(property) ? uncapitalized(property.replace(/In$/, '')) : undefined;
}

function namesClass(scope: Scope, operand: Operand | undefined, at: number): boolean {
  return scope.nameOf(operand) === 'class' || scope.valueOf(operand, at).kind === 'class';
}
