// Loops whose passes no batch could merge, by what each pass does.
import type { Operand } from '../../records/flow.js';
import { textOf, variableOperand } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { usesIn } from '../dataflow/operands.js';
import type { Because, Count } from '../model/count.js';
import type { Loop } from '../model/loop.js';
import { means } from '../model/meanings.js';
import type { Scope } from '../model/scope.js';

const BEFORE_TABLE =
  /^\s*(SELECT\s.*\sFROM|DELETE FROM|UPDATE|TRUNCATE( TABLE)?|ANALYZE|VACUUM|(ALTER|CREATE|DROP) (TABLE|DATABASE|SCHEMA|INDEX)( IF( NOT)? EXISTS)?) ["`[]?$/s;

export function byWork(scope: Scope, loop: Loop, element: number, because: Because): Count | undefined {
  const { body } = scope;
  const onEveryPass = body
    .children(loop.block)
    .flatMap((step) => (body.step(step).op === 'try' ? body.children(step) : step));
  // A request's `input(…)` is a value, where the bare function asks a person.
  const waits = ({ op, name, on }: Step): boolean =>
    op === 'call' && means(name, 'waits') && (name !== 'input' || on === null);
  if (onEveryPass.some((step) => waits(body.step(step))))
    return because('per-round', 'every pass waits, which takes far longer than its calls');
  if (usesIn(body, element, loop.block).some((use) => namesTable(body.step(use), variableOperand(element))))
    return because('per-target', 'each element is the name of a table');
  const isWorker = ({ op, name, on, parent }: Step): boolean =>
    op === 'loop' &&
    name !== 'each' &&
    (on === null || on === true) &&
    body.step(parent).op === 'function' &&
    parent !== loop.block;
  const isNumber = loop.kind === 'count' || scope.valueOf(loop.source, loop.step).kind !== 'collection';
  return isNumber &&
    body.find(loop.block, isWorker).length > 0 &&
    (loop.kind === 'count' || (scope.file.variables[element]?.reads ?? 0) === 0)
    ? because('per-round', 'each pass starts a worker')
    : undefined;
}

function namesTable({ op, name, on, args }: Step, element: Operand): boolean {
  const position = args.indexOf(element);
  if (position < 0) return false;
  if (op === 'call' && /(truncate|drop)_?table/i.test(name)) return true;
  if (op !== 'call') return (op === 'template' || name === '+') && BEFORE_TABLE.test(textOf(args[position - 1]) ?? '');
  // A format with gaps, as the receiver or as the first argument.
  const [format, gaps] = textOf(on) === undefined ? [args[0], position] : [on, position + 1];
  return BEFORE_TABLE.test(
    (textOf(format) ?? '')
      .split(/%\w|\{\d*\}/)
      .slice(0, gaps)
      .join(''),
  );
}
