// How many passes a loop makes, as far as its own code says.
import type { Operand } from '../../records/flow.js';
import { isLiteral, stepOf, variableOf, variableOperand } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { constantOf, usesIn } from '../dataflow/operands.js';
import { exitsOf } from '../dataflow/paths.js';
import { walkOf } from '../dataflow/walks.js';
import { becauseAt, grows, reasonAt, type Because, type Count } from '../model/count.js';
import { expressionText } from '../model/expression-text.js';
import type { Loop } from '../model/loop.js';
import { means } from '../model/meanings.js';
import { suggests } from '../model/name-hints.js';
import type { Scope } from '../model/scope.js';
import { elementOf, unwrapped } from '../model/values.js';
import { snakeCase } from '../model/wording.js';
import { elementVariable, loopsAround } from '../resolve/loops.js';
import { byWork } from './loop-work.js';
import type { PlannedLoop } from './plan.js';
import { sizeOf } from './sizes.js';
import { TermReader } from './term-reader.js';
import { unitAt } from './units.js';

/** Either a limit that has nothing to do with a list's length, or what to measure. A limit by name may come with both. */
export interface Passes {
  limit?: Count;
  /** A collection, or a number. */
  size: Operand;
}

export function passesOf(scope: Scope, loop: Loop): Passes {
  const because = becauseAt(scope.file, loop.step);
  const element = elementVariable(scope, loop);
  const isOverList = loop.kind === 'each' || loop.kind === 'callback';
  const own = isOverList
    ? { size: loop.source, limit: overList(scope, loop, element, because) }
    : byCondition(scope, loop, because);
  const limit =
    scope.file.dialect.habits.passesOf?.(scope, loop, element) ?? own.limit ?? byWork(scope, loop, element, because);
  return { size: own.size, limit };
}

/** Whether a loop makes one pass for each of arbitrarily many elements, whoever calls its function. */
export function runsPerElement(scope: Scope, loop: Loop): boolean {
  const { limit, size } = passesOf(scope, loop);
  if (limit) return false;
  const term = new TermReader(scope, unitAt(scope, loop.step)).termOf(size, loop.step);
  const count = sizeOf(term, scope.resolver, reasonAt(scope.file, loop.step, ''));
  return !count || count.most === 0 || grows(count);
}

/** What the names along `settings.roles.stream()` suggest of its size. */
export function handfulIn(scope: Scope, loop: Loop, size: Operand): PlannedLoop['handful'] {
  const { body, file } = scope;
  const names: string[] = [];
  for (let part: Operand | undefined = size; part !== null && part !== undefined; part = body.producer(part)?.on) {
    const { op, name = '', args = [] } = body.producer(part) ?? {};
    if (op !== undefined && body.isBlock(stepOf(part))) break;
    const isLink =
      means(name, 'keeps') || means(name, 'length') || (op === 'call' && (args.length > 0 || name === 'get'));
    if (!isLink) names.push(scope.nameOf(part) ?? '');
  }
  const [own, ...holders] = names;
  const fixed = suggests(own, 'fixedSet') ? own : holders.find((name) => suggests(name, 'settings'));
  const name = fixed ?? (suggests(own, 'handful') ? own : undefined);
  if (name === undefined) return undefined;
  const reason = reasonAt(file, loop.step, `by the name \`${name}\`, there are few of them`, 'name');
  return { isFixed: fixed !== undefined, reason };
}

function overList(scope: Scope, loop: Loop, element: number, because: Because): Count | undefined {
  const { body, file } = scope;
  const [elementName = '', sourceName = ''] = [file.variables[element]?.name, scope.nameOf(loop.source)];
  const given = body.origin(loop.source, loop.step);
  if (loop.kind === 'each' && holdsOneValue(scope, loop.source, given, loop.step))
    return because('once', 'the loop only opens an option');

  let origin = body.producer(given);
  while (origin?.op === 'call' && means(origin.name, 'keeps')) origin = body.producer(origin.on ?? origin.args[0]);
  if (origin && (means(origin.name, 'range') || origin.name === 'from')) {
    const [, , stride] = origin.args;
    if (stride !== undefined && Math.abs(constantOf(file, stride, loop.step) ?? 2) > 1)
      return because('per-chunk', 'the range goes in strides');
    const shape = body.producer(origin.args[0]);
    const isFixed =
      constantOf(file, shape?.op === 'object' ? shape.args[0] : origin.args.at(-1), loop.step) !== undefined;
    if (isFixed && (file.variables[element]?.reads ?? 0) === 0 && exitsOf(body, loop).length > 0)
      return because('per-round', 'it tries a fixed number of times, until a pass leaves');
    const rounds =
      origin.name === 'from' ? undefined : roundsIn(`${elementName} ${expressionText(file, given)}`, because);
    if (rounds) return rounds;
  }
  if (means(origin?.name, 'givesEvents') && origin?.name !== 'readAll' && origin?.name !== 'ReadAll')
    return because('per-round', 'the loop waits for events', 'library');
  if (suggests(sourceName, 'events'))
    return because('per-round', `\`${sourceName}\` is named as a stream of events`, 'name');
  if (isServerList(scope, given, loop.step))
    return because('per-target', `\`${sourceName}\` names the configured servers`, 'name');
  if (isGroupedByTable(scope, loop)) return because('per-target', 'the elements are grouped by table already', 'name');
  if (suggests(elementName, 'migrations'))
    return because('per-target', `\`${elementName}\` is named as a migration`, 'name');

  if (saysWhichPage(scope, loop, element)) return because('per-chunk', `\`${elementName}\` says which page to read`);
  if (isRecord(scope, loop, element)) return undefined;
  if (suggests(elementName, 'oneChunk') || /^page(d|able)?_(requests?|range|numbers)$/.test(snakeCase(sourceName)))
    return because('per-chunk', `\`${elementName}\` is named as a chunk`, 'name');
  return suggests(elementName, 'attempts')
    ? because('per-round', `\`${elementName}\` is named as an attempt`, 'name')
    : undefined;
}

/** Awaiting opens a task and the option in it alike, so the type before that counts too. */
function holdsOneValue(scope: Scope, source: Operand, origin: Operand, step: number): boolean {
  const [value, task] = [scope.valueOf(source, step), scope.valueOf(origin, step)];
  const option = task.kind === 'wrapper' && task.inner.kind === 'wrapper' ? task : value;
  const { kind } = scope.asCollection(unwrapped(option));
  return option.kind === 'wrapper' && (kind === 'instance' || kind === 'plain');
}

/** A page or an attempt can also be one of the application's own things. Then the code treats it as a record. */
function isRecord(scope: Scope, { source, step, block }: Loop, element: number): boolean {
  const { body } = scope;
  if (elementOf(scope.asCollection(unwrapped(scope.valueOf(source, step)))).kind === 'instance') return true;
  const isAskedWhoItIs = ({ on, name }: Step): boolean =>
    on === variableOperand(element) && (suggests(name, 'identity') || name === 'save');
  return usesIn(body, element, block).some((use) => isAskedWhoItIs(body.step(use)));
}

/** `pages.get_page(n)` and `rows(offset=i * size, limit=size)`, whatever the count is called. */
function saysWhichPage(scope: Scope, { block, source }: Loop, counter: number): boolean {
  const { body } = scope;
  const namesPosition = (name: string | null | undefined): boolean =>
    /^(get_)?(page|offset|skip)$/.test(snakeCase(name ?? ''));
  return usesIn(body, counter, block).some((use) => {
    if (body.step(use).on === variableOperand(counter))
      return suggests(scope.nameOf(source), 'chunks') && namesPosition(body.step(use).name);
    const isScaled = body.step(use).name === '*';
    const { op, name, args = [], details } = body.steps[isScaled ? body.userOf(use) : use] ?? {};
    const position = args.indexOf(isScaled ? use : variableOperand(counter));
    const label = details?.labels?.[position];
    return (
      position >= 0 &&
      (label ? isScaled && (namesPosition(label) || label === 'start') : op === 'call' && namesPosition(name))
    );
  });
}

function isServerList(scope: Scope, source: Operand, step: number): boolean {
  const written = scope.body.producer(source);
  const list = written?.name === '??' ? scope.body.producer(written.args[0]) : written;
  if (!list || !suggests(list.name, 'servers')) return false;
  const holder = unwrapped(scope.valueOf(list.on, step));
  const type = holder.kind === 'instance' ? scope.resolver.program.type(holder.type).declaration.name : undefined;
  return suggests(type ?? scope.nameOf(list.on), 'settings');
}

/** `idsByType` is the batched form already. A plain list of that name holds the rows of one kind. */
function isGroupedByTable(scope: Scope, { source, step }: Loop): boolean {
  const { name, on } = scope.body.producer(source) ?? {};
  const map = means(name, 'keeps') ? on : source;
  if (!suggests(scope.nameOf(map), 'groupedByTable')) return false;
  const value = scope.valueOf(map, step);
  return value.kind !== 'collection' || value.key !== undefined || value.element.kind !== 'instance';
}

/** Whether a count is one of batches, attempts, workers or schema versions, by its arithmetic and its names. */
function roundsIn(text: string, because: Because): Count | undefined {
  if (/ \/\/? (?!2\b)/.test(text)) return because('per-chunk', 'the count is divided by a size');
  if (suggests(text, 'chunks')) return because('per-chunk', 'the count is named as one of chunks', 'name');
  const hint = (['attempts', 'workers', 'migrations'] as const).find((candidate) => suggests(text, candidate));
  return hint && because('per-round', `the count is named as one of ${hint}`, 'name');
}

function byCondition(scope: Scope, loop: Loop, because: Because): Passes {
  const { body, file } = scope;
  const limited = (...why: Parameters<Because>): Passes => ({ size: null, limit: because(...why) });
  const header = expressionText(file, loop.source);
  if (loop.source === null || isLiteral(loop.source)) return limited('per-round', 'the loop has no end of its own');
  if (suggests(header, 'attempts')) return limited('per-round', 'the condition counts attempts', 'name');
  const callsThat = (meaning: Parameters<typeof means>[1]): number[] =>
    body.find(loop.block, ({ op, name }) => op === 'call' && means(name, meaning));

  const [stepping] = callsThat('advances').filter((call) => call <= stepOf(loop.source));
  if (stepping !== undefined) {
    const cursor = body.step(stepping).on;
    // `page.hasNext()` asks for another page if each pass reads `page` anew.
    if (body.assignmentsOf(variableOf(cursor)).some((step) => body.contains(loop.block, step)))
      return limited('per-chunk', 'each pass reads the next page');
    return suggests(header, 'chunks')
      ? limited('per-chunk', 'the cursor is named as one over chunks', 'name')
      : { size: cursor };
  }
  const waits =
    callsThat('waits').length + body.find(loop.block, ({ name }) => name === 'wait' || name === 'setTimeout').length >
    0;
  if (loop.kind === 'while' && waits) return limited('per-round', 'the loop waits between passes');
  if (walkOf(scope, loop)) return { size: null };
  // A work list: `while (pending.length) load(pending.pop())`.
  const isTested = (call: number): boolean =>
    header.includes(expressionText(file, body.step(call).on ?? body.step(call).args[0]));
  if (callsThat('takesOut').some(isTested))
    return suggests(header, 'chunks')
      ? limited('per-chunk', 'the work list is named as one of chunks', 'name')
      : { size: null };
  return byCounter(scope, loop, waits, because);
}

/** `i < items.length` with a step of one. */
function byCounter(scope: Scope, loop: Loop, waits: boolean, because: Because): Passes {
  const { body, file } = scope;
  const limited = (...why: Parameters<Because>): Passes => ({ size: null, limit: because(...why) });
  const test = body.producer(loop.source);
  const comparison = test?.name === '&&' ? body.producer(test.args[0]) : test;
  const compared = comparison?.op === 'operator' && /^([<>]=?|!=)$/.test(comparison.name) ? comparison.args : [];
  const moved = body
    .find(
      loop.block,
      ({ op, name, on }) => op === 'assign' && (name !== '' || loop.kind === 'count') && compared.includes(on),
    )
    .at(-1);
  if (moved === undefined) return limited('per-round', 'the loop goes through no collection');
  const { name, on: counter, args } = body.step(moved);
  // A counter that an inner loop moves on counts that loop's elements, so each pass of this one is a page.
  const stride = name === '' ? body.producer(args[0])?.args[1] : args[0];
  const isMovedInside = loop.kind === 'while' && loopsAround(scope, moved)[0]?.step !== loop.step;
  if (isMovedInside || (stride !== undefined && constantOf(file, stride, loop.step) !== 1))
    return limited('per-chunk', 'the counter goes in strides');

  const start = body.assignmentsOf(variableOf(counter)).findLast((step) => step < loop.step);
  const countsDown = comparison?.name.startsWith('>') && name.startsWith('-');
  const size = (countsDown ? body.producer(start)?.args[0] : compared.find((operand) => operand !== counter)) ?? null;
  const rounds = roundsIn(
    `${expressionText(file, loop.source)} ${expressionText(file, body.origin(size, loop.step))}`,
    because,
  );
  if (rounds) return { size, limit: rounds };
  if (saysWhichPage(scope, loop, variableOf(counter)))
    return limited('per-chunk', 'the counter says which page to read');
  // A number of tries, with a way out or a pause, is a retry under another name.
  const isUsed = usesIn(body, variableOf(counter), loop.block).some((use) => /^(index|call)$/.test(body.step(use).op));
  const mayStop = waits || exitsOf(body, loop).length > 0;
  const isOpenEnded =
    loop.kind === 'count' &&
    constantOf(file, size, loop.step) === undefined &&
    body.find(loop.block, ({ op }) => op === 'try').length === 0;
  return isUsed || !mayStop || isOpenEnded ? { size } : limited('per-round', 'it tries again until a pass leaves');
}
