// What the ORMs with a unit of work share: a session hands out the rows that it has read without asking again.
import { stepOf, textOf, variableOf } from '../../records/operands.js';
import { expressionText } from '../model/expression-text.js';
import { queryLinks } from '../model/library-uses.js';
import type { IdentityMap } from '../model/orm.js';
import type { Scope } from '../model/scope.js';
import { elementOf, unwrapped, type Query } from '../model/values.js';

interface Traits {
  /** It lets go of a row that no variable holds. */
  isWeak?: boolean;
  /** The calls of a query whose rows it does not keep. */
  untracked?: RegExp;
  /** The session's methods that empty it. */
  emptiedBy: RegExp;
}

const NARROWS = /where|filter|limit|take|skip|slice|max_?results|pag(e|inat)|(?<!order_?|Order)by|join|matching|named/i;
const BY_KEYS = /AllById|ByIdIn\b|findMultiple|multiLoad|\bid(\.in_\(|\s+in\b|" => \$\w+s\b)|Contains\(\w+\.Id\)/i;

export function identityMap({ isWeak, untracked, emptiedBy }: Traits): IdentityMap {
  const isTracked = (scope: Scope, query: Query | undefined): boolean =>
    query !== undefined && !untracked?.test(queryText(scope, query));

  /** The calls of a function up to a step, since the session was last emptied. */
  const callsUpTo = ({ body, file }: Scope, step: number): number[] => {
    const named = file.outermostNamed(body.functionOf(step));
    const start = file.function(named < 0 ? body.functionOf(step) : named).step;
    const calls = body.find(start, ({ op }, call) => op === 'call' && call <= step);
    return calls.slice(calls.findLastIndex((call) => emptiedBy.test(body.step(call).name)) + 1);
  };

  const filledAt = (scope: Scope, step: number): number[] =>
    callsUpTo(scope, step).flatMap((call) => {
      const { body } = scope;
      const { io, declaration } = scope.callAt(call);
      if (io?.access !== 'read' || !body.contains(body.step(call).parent, step)) return [];
      const row = elementOf(unwrapped(scope.valueOf(call, call)));
      if (row.kind !== 'instance' || !row.query || !isTracked(scope, row.query)) return [];
      const text = queryText(scope, row.query);
      const isWhole = declaration === undefined && !NARROWS.test(text) && isUnpaged(scope, call);
      return (isWhole || BY_KEYS.test(text)) && (!isWeak || isKept(scope, call)) ? [row.type] : [];
    });

  return {
    filledAt,
    answers(scope, call, isInvariant) {
      const { body, file } = scope;
      const model = scope.callAt(call).io?.model;
      const start = file.function(body.functionOf(call)).step;
      if (body.find(start, ({ op, name }) => op === 'call' && emptiedBy.test(name)).length > 0) return false;
      if (isInvariant && (!isWeak || body.steps[body.userOf(call)]?.op === 'assign')) return true;
      const given = body.step(call).args.at(-1);
      const key = body.origin(given, call);
      const holder = /^id$/i.test(scope.nameOf(key) ?? '') ? body.producer(key)?.on : given;
      // A variable that was given a relation may hold a proxy.
      const isElement =
        variableOf(holder) >= 0 && !/^(call|member)$/.test(body.producer(body.origin(holder, call))?.op ?? '');
      const row = isElement ? scope.valueOf(holder, call) : undefined;
      const isOwnKey =
        row?.kind === 'instance' &&
        (holder === given ? model === undefined : row.type === model) &&
        isTracked(scope, row.query);
      return isOwnKey || (model !== undefined && filledAt(scope, call).includes(model));
    },
  };
}

/** The names of a query's calls with their arguments, and the bodies of its lambdas. */
function queryText({ resolver }: Scope, query: Query): string {
  return [...queryLinks(query)]
    .map((link) => {
      const file = resolver.program.file(link.file);
      const { body } = file;
      const { op, name, args } = body.step(link.step);
      const texts = args.map((operand) => {
        const origin = body.origin(operand, link.step);
        const isLambda = body.producer(origin)?.op === 'function';
        const [result] = isLambda ? file.returnsOf(body.functionOf(stepOf(origin))) : [];
        return textOf(origin) ?? expressionText(file, result === undefined ? origin : body.step(result).on);
      });
      const isStatement = /^create\w*Query$/.test(name) && !/^\s*(select|from)\b/i.test(texts[0] ?? '');
      // A statement that is put together elsewhere may have any filter.
      return op === 'call' ? `${name}(${texts.join()})${isStatement ? ' where' : ''}` : '';
    })
    .join(' ');
}

/** `findAll(page)` and `findAll(specification)` read some rows only. */
function isUnpaged({ body }: Scope, call: number): boolean {
  const { name, args } = body.step(call);
  return args.length === 0 || !name.startsWith('find');
}

/** Its result, or what is made of it in the same statement, is stored. */
function isKept({ body }: Scope, call: number): boolean {
  let user = body.userOf(call);
  while (/^(call|await)$/.test(body.steps[user]?.op ?? '') && body.step(user).name !== 'len') user = body.userOf(user);
  return /^(assign|loop)$/.test(body.steps[user]?.op ?? '');
}
