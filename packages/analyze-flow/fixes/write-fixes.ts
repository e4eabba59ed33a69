// The fixes for a database write that runs once per element.
import type { Operand } from '../../records/flow.js';
import { expressionText } from '../model/expression-text.js';
import { advice, type Advice } from '../model/finding.js';
import type { Loop } from '../model/loop.js';
import type { Scope } from '../model/scope.js';
import { ELIDED } from '../model/wording.js';
import { differingIn, gathered, listOf, usesLocals, type Gathered } from './batches.js';
import { argumentTexts, fixNames, resultName } from './call-names.js';
import { inputsAtEnd } from './inputs-at-end.js';
import {
  awaited,
  batchMethod,
  differingArguments,
  isDeclared,
  isDirect,
  keeping,
  lastCall,
  queryText,
  SENDS_CHANGES,
  stackForm,
  type Subject,
} from './io-subject.js';
import type { LoopShape } from './loop-shape.js';
import { queryInputs } from './query-inputs.js';
import { linksOf, statementOf } from './query-links.js';

const INSERTS = /^a?((\w+_or_)?create|insert(GetId|One)?|save|values)$/i;
const UPSERTS = /upsert|conflict|duplicate|or_?(create|update|insert|ignore)|(merge|replace) into/i;
const REMOVES = /^a?(delete|remove|destroy|del$|forceDelete|ExecuteDelete|clear|detach)/i;
/** These run one statement with many sets of parameters, so it keeps all of its conditions and values. */
const TAKES_PARAMETER_SETS =
  /executemany|batchUpdate|addBatch|[pP]repareBatch|SendBatch|CreateBatch|[bB]ulk_?[wW]rite|bulkOps|writes\.|\.batch\(sql/;

export function writeFix(subject: Subject, shape: LoopShape, loop: Loop): Advice {
  const { scope, style, step, effect, callee } = subject;
  const sendsChanges =
    SENDS_CHANGES.test(scope.body.step(step).name) && (!effect.next || differingIn(subject, shape).length === 0);
  const remarks = remarksOn(subject, loop).map((remark) => style.comment(remark));
  if (sendsChanges)
    return advice('bulk-write', `Make all changes first, and call \`${callee}\` once, after the loop.`, [
      ...style.forEach(shape, [ELIDED]),
      style.statement(awaited(subject, expressionText(scope.file, step))),
      ...remarks,
    ]);
  const hasMore = doesMoreThan(scope, step, loop);
  const collect = (value: Gathered): ReturnType<typeof listOf> =>
    listOf(subject, shape, { ...value, needsBody: value.needsBody || hasMore }, 'batch');
  return isDirect(subject)
    ? advice(
        'bulk-write',
        `Gather what \`${queryText(scope, effect)}\` writes, and write it with one bulk statement after the loop.`,
        [...bulkStatement(subject, shape, collect), ...remarks],
      )
    : advice(
        'bulk-write',
        `Gather what \`${callee}\` is given, and write it in bulk after the loop. It needs a batch form beside it.`,
        [...bulkMethod(subject, shape, collect), ...remarks],
      );
}

type Collect = (value: Gathered) => { list: string; lines: string[] };

function bulkMethod(subject: Subject, shape: LoopShape, collect: Collect): string[] {
  const { scope, style, effect, callee } = subject;
  const { list, lines } = collect(gathered(subject, shape, differingIn(subject, shape)));
  const { name, call } = batchMethod(subject, list, differingArguments(subject, shape.differs));
  const last = lastCall(scope, effect).name;
  const { errorResult } = style.spelling;
  const how = SENDS_CHANGES.test(last)
    ? `makes all changes first, and calls ${last} once`
    : `puts one bulk statement in place of ${queryText(scope, effect)}, with each row's own conditions and values`;
  return [
    ...lines,
    style.comment(`New: ${name} does all that ${callee} does, for many.`),
    style.comment(`It ${how}.`),
    ...example(subject, shape),
    errorResult ? style.declare(errorResult, call) : style.statement(call),
  ];
}

/** The library's bulk form, where the call at the end of the call path is given one row and nothing else. */
function example(subject: Subject, shape: LoopShape): string[] {
  const { scope, style, effect } = subject;
  const { on, name, args } = lastCall(scope, effect);
  const { keys, rest } = inputsAtEnd(scope, effect, shape.differs);
  const takesRow = effect.next && on !== null && args.length === 1 && keys.length === 1 && keys[0]?.operand === args[0];
  const isPlain = rest.length === 0 && /^(save|insert|delete|remove)/i.test(name);
  const code =
    takesRow && isPlain
      ? stackForm(subject, 'bulkWrite', keys[0], style.variable(keys[0]?.column === undefined ? 'rows' : 'keys'))
      : undefined;
  return code === undefined || code.includes('\n') ? [] : [style.comment(`Such as: ${code}`)];
}

function bulkStatement(subject: Subject, shape: LoopShape, collect: Collect): string[] {
  const { scope, style, step, effect } = subject;
  const { body } = scope;
  const { keys, rest } = queryInputs(scope, step, effect.end.io.stack, shape.differs);
  const words = [statementOf(scope, step) ?? '', ...linksOf(scope, step).links.map((link) => body.step(link).name)];
  const isUpsert = words.some((word) => UPSERTS.test(word));
  const row = writtenRow(subject, shape);
  const { list, lines } = collect(
    row ??
      gathered(
        subject,
        shape,
        keys.map(({ operand }) => operand),
      ),
  );
  const key = keys.length === 1 && !row ? keys[0] : undefined;
  const code = stackForm(subject, 'bulkWrite', key, list) ?? '';

  const removes = words.some((word) => REMOVES.test(word));
  // With no column, the key is the row itself, unless it is a whole statement.
  const coversKey =
    key?.column === undefined
      ? key !== undefined && !(/(exec|query)/i.test(body.step(step).name) && body.step(step).args.includes(key.operand))
      : code.toLowerCase().replaceAll('_', '').includes(key.column.toLowerCase().replaceAll('_', ''));
  // A statement that is copied without one of its conditions would change other rows.
  const coversAll =
    row !== undefined ||
    effect.argument >= 0 ||
    (code.includes('INSERT INTO') && words.some((word) => /^insert/i.test(word))) ||
    (coversKey && !(removes && keeping(subject, rest, code).length > 0));
  const fits =
    code !== '' &&
    !usesLocals(code, shape) &&
    (TAKES_PARAMETER_SETS.test(code) || (coversAll && (!isUpsert || UPSERTS.test(code))));
  const unique = isUpsert
    ? [
        style.comment(
          'A bulk upsert needs a unique index on the columns that it matches by. Without one, read the existing rows first.',
        ),
      ]
    : [];
  if (!fits && isDeclared(subject)) return bulkMethod(subject, shape, collect);
  if (!fits)
    return [
      ...lines,
      style.comment(inWords(words, list, keys.length > 1)),
      ...keeping(subject, rest),
      ELIDED,
      ...unique,
    ];
  const kept = row || TAKES_PARAMETER_SETS.test(code) ? [] : keeping(subject, rest, code);
  return [...lines, ...kept, style.statement(awaited(subject, code)), ...unique];
}

/** The bulk statement that the stack has no ready form for. `words` are the present one's SQL and method names. */
function inWords(words: readonly string[], list: string, hasOwnValues: boolean): string {
  const says = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if (says(UPSERTS)) return `One upsert for all of ${list}, which treats existing rows as now`;
  if (says(REMOVES)) return `One DELETE that matches each of ${list} in full`;
  if (says(/^a?(insert|create)/i)) return `One INSERT with a row for each of ${list}`;
  if (says(/^a?(update|ExecuteUpdate|\w\wcrement)/i) && hasOwnValues)
    return `Each row has values of its own: one UPDATE with CASE or a join to ${list}, or one for each set of equal values`;
  return `One statement for all of ${list}, with each row's own conditions and values`;
}

/** The whole row that an insert makes from its arguments. */
function writtenRow({ scope, style, step, effect }: Subject, shape: LoopShape): Gathered | undefined {
  const { body, file } = scope;
  const { links, root } = linksOf(scope, step);
  const inserting = links.find((link) => INSERTS.test(body.step(link).name) && body.step(link).args.length > 0);
  const { name, args, details } = body.step(inserting ?? step);
  const rowOf = (text: string): Gathered => ({ text, needsBody: args.some((operand) => shape.needsBody(operand)) });
  const textsOf = (operands: readonly Operand[]): string[] => operands.map((operand) => shape.textOf(operand));
  const stored = style.spelling.insertedValues?.(body, step);
  if (stored) return stored.length > 0 ? rowOf(textsOf(stored).join(', ')) : undefined;
  if (name === 'execute' && args[1] !== undefined && /^insert/i.test(statementOf(scope, step) ?? ''))
    return rowOf(shape.textOf(args[1]));
  const isWholeRow =
    inserting !== undefined &&
    !(name.endsWith('save') && details?.labels) &&
    // What `order.lines.create(…)` is given lacks the order.
    !shape.differs(root) &&
    (name !== 'values' || /insert/i.test(expressionText(file, inserting)));
  const assembled = effect.end.io.stack.insertedRow?.(fixNames(scope, effect, undefined, ''), {
    method: name,
    values: textsOf(args),
    fields: isWholeRow && details?.labels ? argumentTexts(scope, inserting) : undefined,
  });
  if (assembled !== undefined) return rowOf(assembled);
  const given = args.filter(shape.differs);
  const [first = null] = given;
  if (!isWholeRow || given.length !== 1) return undefined;
  const literal = body.producer(body.producer(first)?.op === 'cast' ? body.producer(first)?.on : first);
  const data = literal?.op === 'object' ? literal.args[literal.details?.labels?.indexOf('data') ?? -1] : undefined;
  return rowOf(shape.textOf(data ?? first));
}

/** Whether a pass decides or prepares anything before it makes the call. */
function doesMoreThan({ body }: Scope, step: number, { block }: Loop): boolean {
  const isStatement = (index: number): boolean => {
    const { op, on } = body.step(index);
    return (
      op === 'choice' ||
      (op === 'call' && body.userOf(index) < 0) ||
      (op === 'assign' && body.producer(on) !== undefined)
    );
  };
  return body.find(block, (_, index) => index < step && isStatement(index)).length > 0;
}

/** What writing row by row gives, and a bulk write does not. */
function remarksOn(subject: Subject, { block }: Loop): string[] {
  const { scope, step, effect } = subject;
  const { body } = scope;
  const result = resultName(scope, step);
  const isCaught =
    body.find(
      block,
      ({ op }, index) =>
        op === 'try' && body.contains(index, step) && body.steps[body.lastIn(index) + 1]?.op === 'catch',
    ).length > 0;
  const readsId = body.find(block, ({ name }, index) => index > step && /^(id|Id|getId)$/.test(name)).length > 0;
  const { hooks } = effect.end.io.stack;
  const last = lastCall(scope, effect).name;
  return [
    result !== undefined && `What uses ${result} moves after the write, and needs it for each row`,
    readsId &&
      SENDS_CHANGES.test(last) &&
      'A new row has no generated id until then: link rows by their objects, or use the ids after the write',
    isCaught &&
      'The loop catches each failure by itself, and now one fails all. If that catch handles a conflict, use a bulk upsert.',
    hooks?.runBy.test(last) &&
      !/\b(where|filter|table)/.test(queryText(scope, effect)) &&
      `A bulk statement skips ${hooks.name}. If the model relies on them, do their work here.`,
  ].filter((remark) => typeof remark === 'string');
}
