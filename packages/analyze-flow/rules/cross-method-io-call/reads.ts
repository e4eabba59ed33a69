// Reads that look alike, and yet fetch no data that two methods could share.
import type { Operand } from '../../../records/flow.js';
import { isLiteral, nameOf, stepOf, textOf, variableOf } from '../../../records/operands.js';
import type { Scope } from '../../model/scope.js';

const PROBE = /^\s*select\s+(1|(version|now)\(\))(\s+from\s+dual)?\s*;?\s*$/i;
const HOLDS_FILTER = /^(filters?|predicate|criteria|conditions?|where|query|spec(ification)?)$/i;

/** It tests the connection, so it must reach the server. */
export function isProbe({ body }: Scope, read: number): boolean {
  return body.step(read).args.some((operand) => PROBE.test(textOf(body.origin(operand, read)) ?? ''));
}

/** A filter that is handed in, or that a helper or a builder makes, may ask for anything. */
export function takesUnseenFilter(scope: Scope, read: number): boolean {
  const { body } = scope;
  const isUnseen = (operand: Operand): boolean => {
    const origin = body.origin(operand, read);
    const { op = '', name = '', args = [] } = body.producer(origin) ?? {};
    if (op === 'object')
      return args.some((part) => variableOf(part) >= 0 && HOLDS_FILTER.test(scope.nameOf(part) ?? ''));
    if (isLiteral(origin) || /^(list|function|template)$/.test(op)) return false;
    return /^build$/i.test(name) || HOLDS_FILTER.test(scope.nameOf(operand) ?? '');
  };
  const chainStart = body.chainStart(read);
  for (let link = read; link >= chainStart; link = stepOf(body.step(link).on))
    if (body.step(link).args.some(isUnseen) || body.step(link).details?.labels?.includes('...')) return true;
  return false;
}

/** `for row in self.rows` and `statement.execute()` run a query that was made elsewhere. */
export function runsHeldQuery({ body, file }: Scope, read: number): boolean {
  const { op, name, on, args } = body.step(read);
  if (op !== 'call') return op === 'member';
  const isGiven = file.variables[variableOf(on)]?.kind === 'parameter' && !args.some(isLiteral);
  return name.startsWith('execute') && (isGiven || (args.length === 0 && nameOf(on) !== undefined));
}

/** Two requests hardly ever ask for the same list of ids. */
export function readsByList(scope: Scope, read: number): boolean {
  const { name, args } = scope.body.step(read);
  const isList = (operand: Operand): boolean =>
    scope.valueOf(operand, read).kind === 'collection' && scope.body.producer(operand)?.op !== 'list';
  return /ByIds(Async)?$/.test(name) || (!scope.file.dialect.spelling.outParameters && args.some(isList));
}

/** `$this->lines()->count()` and `order.lines.count()` ask about one row, and two methods seldom get the same one. */
export function readsOwnRelation(scope: Scope, read: number): boolean {
  const { body, resolver } = scope;
  const start = body.chainStart(read);
  const { op, on } = body.step(start);
  if (start === read) return false;
  // A wrapper passes `$this->lines()` on to its row.
  if (on === 'this' && op === 'call' && scope.callAt(start).library) return true;
  const root = scope.valueOf(on, start);
  return root.kind === 'instance' && resolver.library.isModel(root.type);
}
