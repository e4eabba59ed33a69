// The fixes for a database read that runs once per element.
import type { Effect } from '../cost/effects.js';
import type { Walk } from '../dataflow/walks.js';
import { expressionText } from '../model/expression-text.js';
import { advice, type Advice } from '../model/finding.js';
import { unwrapped } from '../model/values.js';
import { capitalized, ELIDED, plural, uncapitalized } from '../model/wording.js';
import { differingIn, gathered, listOf, usesLocals, type Gathered } from './batches.js';
import { argumentTexts, resultName } from './call-names.js';
import { inputsAtEnd, type InputsAtEnd } from './inputs-at-end.js';
import {
  awaited,
  batchMethod,
  differingArguments,
  isDeclared,
  isDirect,
  isOnlyNamed,
  keeping,
  lastCall,
  queryText,
  resultsIn,
  SHORT_PATH,
  stackForm,
  type Subject,
} from './io-subject.js';
import type { LoopShape } from './loop-shape.js';
import { relationFix } from './relation-fix.js';
import { modelForClass, modelNameOf } from './queried-model.js';

const AGGREGATES = /^(a|Long|select|fetch)?(count|sum|avg|average|max|min|aggregate)(Async|Documents|By\w+)?$/i;
const GIVES_ONE =
  /first|single|unique|one|^a?get$|ById|ByPk|ByPrimaryKey|^find(Async|OrFail)?$|Row(Context)?$|ForObject/i;

const RECURSIVE_SQL = { name: 'WITH RECURSIVE', ancestors: 'WITH RECURSIVE ancestors AS (…) SELECT * FROM ancestors' };

const recursionOf = ({ end }: Effect): typeof RECURSIVE_SQL => end.io.stack.recursiveRead ?? RECURSIVE_SQL;

const camelCase = (name: string): string =>
  name.replace(/.*__/, '').replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());

/** `doesMore` says that the call also writes, or has a remote side. */
export function readFix(subject: Subject, shape: LoopShape, doesMore: boolean): Advice {
  const { scope, step, effect } = subject;
  const inputs = inputsAtEnd(scope, effect, shape.differs);
  const isUnexplained = isDeclared(subject) && inputs.keys.some(({ column }) => column === undefined);
  if (isDirect(subject) && !isUnexplained) return relationFix(subject, shape) ?? batchQuery(subject, shape, inputs);
  if (effect.next?.function === effect.function) return readTree(subject);
  if (inputs.isConstant) return hoistQuery(subject, shape);
  const takesRow = differingIn(subject, shape).some((operand) =>
    /^(instance|handle)$/.test(scope.valueOf(operand, step).kind),
  );
  const isLookup =
    effect.length <= SHORT_PATH && !doesMore && !takesRow && scope.body.userOf(step) >= 0 && effect.argument < 0;
  return isLookup || isUnexplained || scope.body.step(step).op === 'member'
    ? batchLookup(subject, shape, inputs)
    : prefetch(subject, shape, inputs);
}

export function hoist(subject: Subject, shape: LoopShape): Advice {
  const { scope, style, step, callee } = subject;
  const variable = style.variable(resultName(scope, step) ?? 'result');
  return advice('hoist', `The arguments of \`${callee}\` are the same on every pass. Call it once, before the loop.`, [
    ...(shape.needsBody(step) ? [style.comment('Move up the lines that work out its arguments too')] : []),
    style.declare(resultsIn(subject, variable), awaited(subject, expressionText(scope.file, step))),
    ...style.forEach(shape, [`… ${variable} …`]),
  ]);
}

export function readAhead({ scope, style, step, effect, callee }: Subject, walk: Walk): Advice {
  const [what, query] =
    walk === 'dates'
      ? ['the whole range', 'WHERE … BETWEEN … AND …, grouped by date']
      : ['all ancestors', recursionOf(effect).ancestors];
  const map = style.variable(walk === 'dates' ? 'byDate' : 'ancestorById');
  return advice('batch-read', `Read ${what} with one query before the loop, instead of \`${callee}\` on each pass.`, [
    style.comment(`Before the loop, fill ${map} from one query: ${query}`),
    style.declare(style.variable(resultName(scope, step) ?? 'row'), style.spelling.lookUp(map, ELIDED)),
  ]);
}

/** The keys of a deeper level are not known before the level above it is read. */
function readTree({ scope, style, effect, callee }: Subject): Advice {
  return advice('batch-read', `\`${callee}\` calls itself. Read the whole tree first, and walk it in memory.`, [
    style.comment(
      `In place of ${queryText(scope, effect)}: one query for each level, or one ${recursionOf(effect).name} query`,
    ),
    style.declare(style.variable('rowsByParent'), ELIDED),
    style.comment(`${callee} takes these rows, and looks up in them`),
  ]);
}

function hoistQuery(subject: Subject, shape: LoopShape): Advice {
  const { scope, style, effect, callee } = subject;
  const { file } = scope.resolver.program.function(effect.end.function);
  const variable = style.variable('loaded');
  return advice(
    'hoist',
    `\`${queryText(scope, effect)}\` is the same query on every pass. Run it once before the loop, and pass its result down.`,
    [
      style.comment(`Moved here from ${placeOfQuery(subject)}`),
      style.declare(
        variable,
        awaited(subject, expressionText(file, effect.end.step, modelForClass(scope.resolver, effect))),
      ),
      ...style.forEach(shape, [style.comment(`${callee} passes ${variable} down`), ELIDED]),
    ],
  );
}

function isAggregate({ scope, effect }: Subject): boolean {
  return AGGREGATES.test(lastCall(scope, effect).name);
}

/** In words, how a query changes so that it covers all elements. */
function widening(subject: Subject, { keys }: InputsAtEnd): string {
  const columns = [...new Set(keys.map(({ column }) => column))];
  const isNamed = columns.length > 0 && !columns.includes(undefined);
  const matching = isNamed
    ? `matching on ${columns.join(' and ')}`
    : 'with the same conditions and a list in place of each key';
  return `, ${matching}${isAggregate(subject) ? ', with GROUP BY' : ''}`;
}

/** The loop, as it is once the rows are in memory. */
function lookingUp({ scope, style, step }: Subject, shape: LoopShape, map: string, key: Gathered): string[] {
  const result = resultName(scope, step);
  // A new array or object matches no key of a map.
  const found = style.spelling.lookUp(map, /^[[{]/.test(key.text) ? ELIDED : key.text);
  const isNamed = result !== undefined && style.variable(result) !== shape.element;
  const name = style.variable(result ?? '');
  const lines = [
    ...(key.needsBody ? [ELIDED] : []),
    ...(isNamed ? [style.declare(name, found), ELIDED] : [`… ${found} …`]),
  ];
  return shape.runsOnce
    ? [style.comment('That loop cannot run twice: keep what each pass reads, and go through that list'), `… ${found} …`]
    : style.forEach(shape, lines);
}

function namesFor(subject: Subject, keyName: string): { keys: string; map: string } {
  const { scope, style, step, effect } = subject;
  const row =
    resultName(scope, step) ??
    (isDirect(subject) && !isAggregate(subject) && !/^(has|is|exists)/.test(scope.body.step(step).name)
      ? modelNameOf(scope.resolver, effect)
      : undefined);
  const key = camelCase(uncapitalized(keyName));
  return {
    keys: plural(key),
    map: style.variable(`${camelCase(uncapitalized(row ?? 'result'))}By${capitalized(key)}`),
  };
}

function batchQuery(subject: Subject, shape: LoopShape, inputs: InputsAtEnd): Advice {
  const { scope, style, effect } = subject;
  const query = queryText(scope, effect);
  const summary = `Read what \`${query}\` reads for all elements in one query before the loop, and look each one up in memory.`;
  const isExact = inputs.keys.every(({ column }) => column !== undefined);
  const key = gathered(subject, shape, isExact ? inputs.keys.map(({ operand }) => operand) : []);
  const column = inputs.keys.length === 1 ? inputs.keys[0]?.column : undefined;
  const { keys, map } = namesFor(subject, column ?? 'key');
  const { list, lines } = listOf(subject, shape, key, keys);
  const forAll = isAggregate(subject) ? undefined : stackForm(subject, 'batchRead', inputs.keys[0], list);
  if (column === undefined || forAll === undefined || usesLocals(forAll, shape))
    return advice('batch-read', summary, [
      style.comment(`One query for all ${elementsOf(shape)}${widening(subject, inputs)}`),
      ...example(subject, shape, inputs),
      style.declare(map, ELIDED),
      ...lookingUp(subject, shape, map, key),
    ]);
  const rows = { query: awaited(subject, forAll), field: column, shape: effect.end.io.stack.rowShape?.(forAll) };
  return advice('batch-read', summary, [
    ...lines,
    ...keeping(subject, inputs.rest, forAll),
    ...(/^(_?id|pk)$/i.test(column) || givesOneRow(subject)
      ? style.spelling.index(map, rows)
      : style.spelling.group(map, rows)),
    ...lookingUp(subject, shape, map, key),
  ]);
}

/** For a function or a property that only looks something up: a new one beside it does so for all keys. */
function batchLookup(subject: Subject, shape: LoopShape, inputs: InputsAtEnd): Advice {
  const { scope, style, effect, callee } = subject;
  const differing = differingIn(subject, shape);
  const key = gathered(subject, shape, differing);
  const keyName = differing.length === 1 ? scope.nameOf(differing[0]) : undefined;
  const isIndexed = scope.body.producer(differing[0])?.op === 'index';
  const { keys, map } = namesFor(subject, keyName && !isIndexed && /^\w{2,}$/.test(keyName) ? keyName : 'key');
  const { list, lines } = listOf(subject, shape, key, keys);
  const { name, call } = batchMethod(subject, list, differingArguments(subject, shape.differs));
  return advice(
    'batch-read',
    `Read what \`${callee}\` reads for all elements before the loop, and look each one up in memory. It needs a batch form beside it.`,
    [
      ...lines,
      style.comment(`New: ${name} gives a map from each of ${list} to what ${callee} gives for it.`),
      style.comment(
        `It runs ${effect.next ? queryText(scope, effect) : 'that query'} once for all of them${widening(subject, inputs)}`,
      ),
      ...example(subject, shape, inputs),
      style.declare(resultsIn(subject, map), call),
      ...lookingUp(subject, shape, map, key),
    ],
  );
}

/** For a call that does other work too, such as a mapper: it stays in the loop, and is given what it used to read. */
function prefetch(subject: Subject, shape: LoopShape, inputs: InputsAtEnd): Advice {
  const { scope, style, step, effect, callee } = subject;
  const query = queryText(scope, effect);
  const map = style.variable('loaded');
  const args = isOnlyNamed(subject) ? [shape.element] : argumentTexts(scope, step);
  const isByName = style.spelling.namedArgumentsGoLast && scope.body.step(step).details?.labels !== undefined;
  const call = `${callee}(${[...args, isByName ? style.spelling.labelled(map, map) : map].join(', ')})`;
  // A library's method or a mediator cannot be given one more argument.
  const { library, isMediated } = scope.callAt(step);
  const takesMap = library === undefined && !isMediated;
  return advice(
    'batch-read',
    `Read for all elements before the loop, and pass the rows down to where \`${query}\` runs now.`,
    [
      ...(inputs.keys.length === 0
        ? [
            style.comment(
              `The query in ${placeOfQuery(subject)}, once: as it is, or for all keys if they change between passes`,
            ),
          ]
        : [
            style.comment(
              `The query in ${placeOfQuery(subject)}, once for all ${elementsOf(shape)}${widening(subject, inputs)}`,
            ),
            ...example(subject, shape, inputs),
          ]),
      style.declare(map, ELIDED),
      style.comment(
        takesMap
          ? `New parameter: look up in ${map} in place of that query`
          : `Keep ${map} in a cache of this request, and read it in place of that query`,
      ),
      ...(takesMap ? style.forEach(shape, [`… ${call} …`]) : []),
    ],
  );
}

/** The library's form of the query at the end of a call path, or else what a query for all elements has to keep. */
function example(subject: Subject, shape: LoopShape, { keys, rest }: InputsAtEnd): string[] {
  const { style } = subject;
  const [key] = keys;
  const list = style.variable(plural(camelCase(uncapitalized(key?.column ?? 'key'))));
  const query = keys.length === 1 ? stackForm(subject, 'batchRead', key, list) : undefined;
  const fits =
    query !== undefined &&
    (key?.column === undefined || keeping(subject, rest, query).length === 0) &&
    !usesLocals(query, shape) &&
    (!isAggregate(subject) || /group/i.test(query));
  if (!fits) return keeping(subject, rest);
  return [style.comment(`Such as: ${query.replace(/\s+/g, ' ')}`), ...keeping(subject, rest, query)];
}

function elementsOf({ source }: LoopShape): string {
  return source === ELIDED ? 'passes' : `of ${source}`;
}

function placeOfQuery({ scope, effect }: Subject): string {
  const { targets, declaration } = scope.callAt(effect.step);
  const { file, index } = scope.resolver.program.function(
    effect.next ? effect.end.function : (targets[0] ?? declaration ?? effect.function),
  );
  return file.qualifiedName(index) ?? queryText(scope, effect);
}

function givesOneRow(subject: Subject): boolean {
  const { scope, step, effect } = subject;
  if (fillsList(subject)) return false;
  const { name } = scope.body.step(step);
  const { kind } = unwrapped(scope.valueOf(step, step));
  const isQuery = kind === 'handle' && !scope.callAt(step).io;
  const soundsLikeOne = GIVES_ONE.test(name) && !effect.end.io.stack.readsMany?.test(name);
  return kind === 'instance' || (kind !== 'collection' && !isQuery && soundsLikeOne);
}

/** Whether a call fills a list of rows, or returns one beside its error. */
function fillsList({ scope, style, step }: Subject): boolean {
  const { outParameters } = style.spelling;
  if (!outParameters) return false;
  const { name, args } = scope.body.step(step);
  const given = scope.valueOf(outParameters.fillsByType.test(name) && scope.callAt(step).io ? args[0] : step, step);
  const rows = given.kind === 'tuple' ? given.items[0] : given;
  return rows?.kind === 'collection' && rows.element.kind === 'instance';
}
