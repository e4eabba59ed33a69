// A commit expires every row of its session. The next read of any column fetches that one row again.
import type { Operand } from '../../../records/flow.js';
import { variableOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { ImpliedLoad } from '../../model/orm.js';
import type { Scope } from '../../model/scope.js';
import { sqlAlchemyColumns } from './sqlalchemy-options.js';
import { SQLALCHEMY_RELATIONS } from './sqlalchemy-relations.js';

const OPTION = 'expire_on_commit';
const commitsByFile = new WeakMap<Scope, number[]>();

export function stopsExpiry({ body }: Scope, call: number): boolean {
  const step = body.step(call);
  const turnsOff = (options: Step | undefined): boolean =>
    options?.details?.labels?.includes(OPTION) === true && body.argument(options, -1, OPTION) !== true;
  return turnsOff(step) || step.args.some((operand) => turnsOff(body.producer(operand)));
}

/** A loop's first use of its element, where the list was read before a commit. */
export function expiredAt(scope: Scope, step: number): ImpliedLoad[] {
  const { op, on, args } = scope.body.step(step);
  if (!/^(member|call|apply)$/.test(op) || commitsIn(scope).length === 0) return [];
  return [on, ...args].flatMap((operand) => (variableOf(operand) < 0 ? [] : expiredRow(scope, step, operand)));
}

function expiredRow(scope: Scope, step: number, rows: Operand): ImpliedLoad[] {
  const { body } = scope;
  const variable = variableOf(rows);
  const bound = body.definitionOf(variable, step);
  const element = body.producer(body.steps[bound]?.args[0]);
  if (element?.op !== 'element' || typeof element.on !== 'number') return [];
  const loop = element.on;
  const row = scope.valueOf(rows, step);
  if (row.kind !== 'instance' || !scope.resolver.library.isModel(row.type)) return [];
  const isFirst = body.usesOf(variable).find((use) => use > bound) === step;
  const column = isFirst && isExpiredAt(scope, loop, row.type) ? columnReadAt(scope, step, rows, row.type) : undefined;
  return column === undefined ? [] : [{ rows, isMany: false, path: [column], cause: 'expired' }];
}

function commitsIn(scope: Scope): number[] {
  let commits = commitsByFile.get(scope);
  if (!commits) {
    const isCommit = ({ op, name }: Step, call: number): boolean =>
      op === 'call' && (name === 'expire_all' || (name === 'commit' && scope.callAt(call).io !== undefined));
    const isSetOff = scope.body.steps.some(({ op, name }) => op === 'member' && name === OPTION);
    commitsByFile.set(scope, (commits = isSetOff ? [] : scope.body.find(0, isCommit)));
  }
  return commits;
}

function isExpiredAt(scope: Scope, loop: number, model: number): boolean {
  const { body } = scope;
  const list = body.step(loop).on;
  if (variableOf(list) < 0 || scope.valueOf(list, loop).kind !== 'collection') return false;
  const filled = Math.max(...body.definitionsAt(variableOf(list), loop));
  const commit = commitsIn(scope).findLast((call) => {
    const { op, parent } = body.step(body.step(call).parent);
    return call > filled && call < loop && body.contains(op === 'try' ? parent : body.step(call).parent, loop);
  });
  if (commit === undefined || body.functionOf(commit) !== body.functionOf(loop)) return false;
  // A query of the model, or an earlier loop over the list, has read the rows again.
  const readsAgain = ({ op, on, args }: Step, at: number): boolean => {
    if (at <= commit || at >= loop) return false;
    const result = op === 'call' ? scope.valueOf(at, at) : undefined;
    return op === 'loop' ? on === list : (result?.kind === 'handle' && result.model === model) || args.includes(list);
  };
  return body.find(body.step(loop).parent, readsAgain).length === 0;
}

/** The column or relation that a member is, or the first that a function reads from the row that it is given. */
function columnReadAt(scope: Scope, step: number, row: Operand, model: number): string | undefined {
  const { body, resolver } = scope;
  const columns = ['id', ...sqlAlchemyColumns(model, resolver)];
  const isMapped = (name: string): boolean =>
    columns.includes(name) || SQLALCHEMY_RELATIONS.of(model, name, resolver) !== undefined;
  const { op, name, on, args } = body.step(step);
  const user = body.steps[body.userOf(step)];
  if (op === 'member' && isMapped(name)) return user?.op === 'assign' && user.on === step ? undefined : name;
  const [target] = scope.callAt(step).targets;
  if (target === undefined) return undefined;
  const { file, declaration } = resolver.program.function(target);
  const isRow = (variable: number): boolean =>
    on === row
      ? file.variables[variable]?.kind === 'receiver'
      : variable === declaration.parameters?.[args.indexOf(row)];
  const [read] = file.body.find(
    declaration.step,
    (inner) => inner.op === 'member' && isRow(variableOf(inner.on)) && isMapped(inner.name),
  );
  return read === undefined ? undefined : file.body.step(read).name;
}
