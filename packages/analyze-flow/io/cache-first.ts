// Functions that ask a cache first and return its hit, however it is unpacked and wherever the cache is filled.
import type { Operand } from '../../records/flow.js';
import { isLiteral, variableOf } from '../../records/operands.js';
import type { Body } from '../model/body.js';
import { expressionText } from '../model/expression-text.js';
import type { Scope } from '../model/scope.js';
import { factsAt } from './conditions.js';
import { isCache, type Rarity } from './rare-paths.js';

const ASKS = /^(get|Get|Load)(String|Bytes|Async)?$/;
const REQUEST_CONTEXT = /(Http|Owin)Context(Base)?$/;

interface Hit {
  ask: number;
  key: Operand;
  /** The `return` that gives the hit. What comes after it runs on a miss. */
  returned: number;
}

const hitsByFile = new WeakMap<Scope, readonly Hit[]>();

/** The cache whose miss leads to a step, if there is one. */
export function cacheBefore(scope: Scope, step: number): Rarity | undefined {
  let hits = hitsByFile.get(scope);
  if (!hits) hitsByFile.set(scope, (hits = findHits(scope)));
  const { body, file } = scope;
  const hit = hits.find(({ ask, returned }) => returned < step && body.functionOf(ask) === body.functionOf(step));
  if (!hit) return file.language === 'csharp' ? triedBefore(scope, step) : undefined;
  return { kind: 'cached', key: hit.key, holder: body.step(hit.ask).on, since: hit.ask };
}

/** `items.TryGetValue(key, out …)`, and later an arm that runs the step and stores its result as `items[key]`. */
function triedBefore({ body, file }: Scope, step: number): Rarity | undefined {
  const { parent } = body.step(step);
  if (body.steps[parent]?.op !== 'arm') return undefined;
  const same = (first: Operand | undefined, second: Operand | undefined): boolean =>
    expressionText(file, first) === expressionText(file, second);
  for (const store of body.children(parent)) {
    const { op, on, args } = body.step(store);
    const entry = op === 'assign' ? body.producer(on) : undefined;
    const stored = body.origin(args[0], store);
    if (entry?.op !== 'index' || (stored !== step && body.producer(stored)?.on !== step)) continue;
    const [ask] = body.find(
      file.function(body.functionOf(step)).step,
      (other, at) =>
        at < parent && other.name === 'TryGetValue' && same(other.on, entry.on) && same(other.args[0], entry.args[0]),
    );
    // A request's context outlives the call, although it comes as a parameter.
    const isOfRequest = REQUEST_CONTEXT.test(file.variables[variableOf(body.producer(entry.on)?.on)]?.type ?? '');
    if (ask !== undefined)
      return { kind: 'cached', key: entry.args[0], holder: isOfRequest ? null : entry.on, since: ask };
  }
  return undefined;
}

function findHits(scope: Scope): Hit[] {
  const { body, file } = scope;
  return body
    .find(0, ({ op, name, on }) => op === 'call' && ASKS.test(name) && isCache(scope, on))
    .flatMap((ask) => {
      const start = file.function(body.functionOf(ask)).step;
      const { parent, args } = body.step(ask);
      const key = args.find((operand) => !/^(ctx|context)$/.test(scope.nameOf(operand) ?? ''));
      // Under a row's id the cache misses once for each row, and a guard cannot follow a parameter's field.
      const isByRow = body.producer(key)?.op === 'member' && /id$/i.test(scope.nameOf(key) ?? '');
      const isAlwaysAsked =
        parent === start || (body.step(parent).op === 'choice' && body.step(parent).parent === start);
      if (key === undefined || isByRow || !isAlwaysAsked) return [];
      const [returned] = body.find(
        start,
        ({ op, on }, step) => op === 'return' && on !== null && !isLiteral(on) && followsHit(scope, step, ask),
      );
      return returned === undefined ? [] : [{ ask, key, returned }];
    });
}

/** Whether a step lies inside a test that found what was asked for. */
function followsHit({ body, file }: Scope, step: number, ask: number): boolean {
  for (let fact = factsAt(body, step); fact; fact = fact.earlier) {
    const { subject, isPresent, choice } = fact;
    const isError = /^err/.test(file.variables[variableOf(subject)]?.name ?? '');
    if (isPresent && !isError && body.contains(choice, step) && isResultOf(body, subject, choice, ask)) return true;
  }
  return false;
}

/** Go takes one of several results by its position. */
function isResultOf(body: Body, operand: Operand, choice: number, call: number): boolean {
  const firstArm = body.children(choice).find((step) => body.step(step).op === 'arm') ?? choice;
  const origin = body.origin(operand, firstArm);
  return origin === call || (body.producer(origin)?.op === 'index' && body.producer(origin)?.on === call);
}
