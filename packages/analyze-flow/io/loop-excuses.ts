// The loops that do not make one pass per element, so that I/O in them is no problem.
import type { Operand } from '../../records/flow.js';
import { isLiteral, numberOf, stepOf, variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { expressionText } from '../model/expression-text.js';
import type { Scope } from '../model/scope.js';
import { elementOf, unwrapped } from '../model/values.js';
import { snakeCase } from '../model/wording.js';
import { boundName, elementVariable, loopsAround, type Loop } from '../resolve/loops.js';
import { countsTries } from './counted-tries.js';
import { walksShortList } from './short-lists.js';
import { walkOf } from './walks.js';

const wordPattern = (list: string): RegExp => new RegExp(`(^|[^a-z])(${list})($|[^a-z])`);
const BATCHING = wordPattern('chunk(s|ed)?|batch(es|ed)?|page(s|d|able)?|partitions?|slices?|offset');
const LISTS_PAGES = /^page(d|able)?_(requests?|range|numbers)$/;
const RETRYING = wordPattern('retry|retries|attempts?|tries|tried|backoff|redirects');
const MIGRATING = wordPattern('(schema|migration)_?version');
/** The nouns count only as a name's head: `subscription_ids` is a list like any other. */
const CONSUMING =
  /(^|_)((consumer|subscription|ticker|pubsub|websocket)(_(chan|channel|stream))?$|(listen|receive)(_|$))/;
const STARTS_WORKERS = wordPattern('workers?|threads?|goroutines|concurrency|max_concurrent|parallelism');
/** Calls that give a stream of events, which a loop waits on. */
const GIVES_EVENTS = /^(Tick|ReadAllAsync|GetConsumingEnumerable)$/;
const WAITS = /^(sleep|Sleep|usleep|Delay|delay|wait|setTimeout|parkNanos)$/;
const STEPS_THROUGH =
  /^(hasNext|hasMore(Elements|Tokens)|next|Next|MoveNext(Async)?|Read(Async)?|readLine|ReadLine(Async)?|Scan|fetch(_?[aA]ssoc\w*|_array|_object|_row|one)?|mysqli_fetch_\w+|fgetcsv|fgets|readNext)$/;
const TAKES_OUT = /^(pop|shift|poll|popleft|remove|removeFirst|Dequeue|TryDequeue|Pop|array_(pop|shift))$/;

/** Whether a loop makes one pass for each of arbitrarily many elements, rather than per batch, attempt or event. */
export function runsPerElement(scope: Scope, loop: Loop): boolean {
  if (loop.kind === 'each' || loop.kind === 'callback') return walksElements(scope, loop) && !countsTries(scope, loop);
  const { body } = scope;
  const header = snakeCase(expressionText(scope.file, loop.source));
  if (loop.source === null || isLiteral(loop.source) || RETRYING.test(header)) return false;
  const inside = body.steps.slice(loop.block + 1, body.lastIn(loop.block) + 1);
  const condition = inside.slice(0, Math.max(0, stepOf(loop.source) - loop.block));
  const calls = (steps: readonly Step[], pattern: RegExp): Step[] =>
    steps.filter(({ op, name }) => op === 'call' && pattern.test(name));

  const [stepping] = calls(condition, STEPS_THROUGH);
  if (stepping) {
    const source = scope.valueOf(stepping.on, loop.block);
    // `page.hasNext()` asks for another page if each pass reads `page` anew.
    const isReadAnew =
      variableOf(stepping.on) >= 0 && inside.some(({ op, on }) => op === 'assign' && on === stepping.on);
    return !isReadAnew && !BATCHING.test(header) && !(source.kind === 'collection' && source.isChunked);
  }
  if (loop.kind === 'while' && calls(inside, WAITS).length > 0) return false;
  if (walkOf(scope, loop)) return true;
  // A work list: `while (pending.length) load(pending.pop())`.
  const isDrained = calls(inside, TAKES_OUT).some(({ on, args }) =>
    header.includes(snakeCase(expressionText(scope.file, on ?? args[0]))),
  );
  return isDrained ? !BATCHING.test(header) : countsElements(scope, loop, header, inside);
}

function walksElements(scope: Scope, loop: Loop): boolean {
  const { body, file } = scope;
  const source = unwrapped(scope.valueOf(loop.source, loop.step));
  if (source.kind === 'collection' && source.isChunked) return false;
  if (source.kind === 'external' && source.name === 'chan') return false;
  if (walksShortList(scope, loop) || receivesMessages(scope, loop)) return false;

  const given = body.producer(body.origin(loop.source, loop.step));
  const origin = given?.op === 'call' && given.name === 'reversed' ? body.producer(given.args[0]) : given;
  const elementName = snakeCase(file.variables[elementVariable(scope, loop)]?.name ?? '');
  const sourceName = snakeCase(scope.nameOf(loop.source) ?? '');
  if (origin?.op === 'call' && /^(range|xrange|Range|rangeClosed)$/.test(origin.name)) {
    const header = `${elementName} ${snakeCase(expressionText(file, body.origin(loop.source, loop.step)))}`;
    const isStepped = origin.args.length > 2 && Math.abs(constantOf(scope, origin.args[2], loop.step) ?? 2) > 1;
    return (
      !isStepped && !isFew(scope, origin.args[Math.min(1, origin.args.length - 1)], loop.step) && !countsRounds(header)
    );
  }
  if (origin?.op === 'call' && GIVES_EVENTS.test(origin.name)) return false;
  // Go ranges over a number as well. An outside function's result may be one.
  const mayBeNumber = file.language === 'go' && (source.kind === 'plain' || source.kind === 'unknown');
  if (mayBeNumber && (STARTS_WORKERS.test(sourceName) || RETRYING.test(sourceName))) return false;
  if (
    isFew(scope, loop.source, loop.step) ||
    CONSUMING.test(sourceName) ||
    LISTS_PAGES.test(sourceName) ||
    (file.language === 'go' && sourceName === 'c')
  )
    return false;

  if (/(^|_)pages$/.test(sourceName) && asksForPage(scope, elementVariable(scope, loop))) return false;

  // A batch, a page or an attempt can also be one of the application's own things. Then it has a type of the project's.
  const isNamedBatch = /(^|_)(chunk|batch|page|partition|slice)(_?\w?ids|_items)?$/.test(elementName.replace('$', ''));
  return (
    !(isNamedBatch || RETRYING.test(elementName)) ||
    elementOf(scope.asCollection(source)).kind === 'instance' ||
    usesFieldsOf(scope, elementVariable(scope, loop))
  );
}

/** A slice's only loop variable is a number. Where a field of unknown type gives one with members, it is a channel. */
function receivesMessages(scope: Scope, loop: Loop): boolean {
  const { body, file } = scope;
  if (file.language !== 'go' || loop.kind !== 'each' || body.producer(loop.source)?.op !== 'member') return false;
  if (boundName(scope, loop, 'value') !== undefined) return false;
  if (scope.asCollection(scope.valueOf(loop.source, loop.step)).kind === 'collection') return false;
  const element = elementVariable(scope, loop);
  return element >= 0 && body.usesOf(element).some((use) => body.step(use).op === 'member');
}

/** Whether a count is one of batches, attempts, workers or schema versions, by its names and its arithmetic. */
function countsRounds(text: string): boolean {
  return (
    [BATCHING, RETRYING, STARTS_WORKERS, MIGRATING].some((pattern) => pattern.test(text)) || / \/\/? (?!2\b)/.test(text)
  );
}

/** The element says which page to read, and is no page of the application's own. */
function asksForPage({ body }: Scope, variable: number): boolean {
  return body.usesOf(variable).some((use) => /^(get_)?(page|offset|skip)$/.test(snakeCase(body.step(use).name)));
}

function usesFieldsOf({ body }: Scope, variable: number): boolean {
  return body.usesOf(variable).some((index) => /^(id|Id|ID|pk|save)$|[a-z](Id|ID|_id)$/.test(body.step(index).name));
}

/** `i < items.length` with a step of one. */
function countsElements(scope: Scope, loop: Loop, header: string, inside: readonly Step[]): boolean {
  const { body, file } = scope;
  const test = body.producer(loop.source);
  const comparison = test?.name === '&&' ? body.producer(test.args[0]) : test;
  if (comparison?.op !== 'operator' || !/^([<>]=?|!=)$/.test(comparison.name)) return false;
  const update = inside.findLast(
    ({ op, name, on }) => op === 'assign' && (name !== '' || loop.kind === 'count') && comparison.args.includes(on),
  );
  if (!update || countsRounds(header)) return false;
  // A counter that an inner loop moves on counts that loop's elements, so each pass of this one is a page.
  const updatedIn = loopsAround(scope, loop.block + 1 + inside.indexOf(update))[0];
  if (loop.kind === 'while' && updatedIn && updatedIn.step !== loop.step) return false;
  const stride = update.name === '' ? body.producer(update.args[0])?.args[1] : update.args[0];
  if (stride !== undefined && constantOf(scope, stride, loop.step) !== 1) return false;

  const counter = update.on;
  const bound =
    comparison.name.startsWith('>') && update.name.startsWith('-')
      ? body.origin(counter, loop.step)
      : comparison.args.find((operand) => operand !== counter);
  if (isFew(scope, bound, loop.step) || countsRounds(snakeCase(expressionText(file, body.origin(bound, loop.step)))))
    return false;
  // A fixed number of tries, with a way out or a pause, is a retry under another name.
  const indexes = body
    .usesOf(variableOf(counter))
    .some((use) => body.contains(loop.block, use) && /^(index|call)$/.test(body.step(use).op));
  const mayStop = inside.some(
    ({ op, name }) => op === 'break' || op === 'return' || (op === 'call' && WAITS.test(name)),
  );
  return (
    indexes ||
    !mayStop ||
    (loop.kind === 'count' &&
      constantOf(scope, bound, loop.step) === undefined &&
      !inside.some(({ op }) => op === 'try'))
  );
}

function isFew(scope: Scope, count: Operand | undefined, atStep: number): boolean {
  return (constantOf(scope, count, atStep) ?? Infinity) <= scope.resolver.settings.fewElementsThreshold;
}

/** A number that is written there, or in a variable or field of this file that is set once. */
function constantOf({ body, file }: Scope, operand: Operand | undefined, atStep: number): number | undefined {
  if (variableOf(operand) >= 0 && body.assignmentsOf(variableOf(operand)).length > 1) return undefined;
  const origin = body.origin(operand, atStep);
  const name = body.producer(origin)?.op === 'member' ? body.producer(origin)?.name : origin;
  const field = file.types[body.typeOf(atStep)]?.fields?.find((candidate) => candidate.name === name);
  return numberOf(field?.value ?? origin);
}
