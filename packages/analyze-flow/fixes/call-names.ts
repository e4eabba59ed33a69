// The user's own names around a call, for writing its improved shape.
import { stepOf, textOf, variableOf } from '../../records/operands.js';
import type { Effect } from '../cost/effects.js';
import { expressionText } from '../model/expression-text.js';
import { queryLinks } from '../model/library-uses.js';
import type { Scope } from '../model/scope.js';
import type { FixNames } from '../model/stack.js';
import { bareName, ELIDED } from '../model/wording.js';
import type { Key } from './query-inputs.js';
import { statementOf } from './query-links.js';
import { modelForClass, modelNameOf } from './queried-model.js';

const NAMES_THE_SOURCE =
  /repository|^(Set|getObject|query|table|(get)?collection)$|^get\w*(Session|Manager|Mapper|Template)$/i;

/** The variable that a call's result goes into. */
export function resultName({ body, file }: Scope, step: number): string | undefined {
  const { errorResult } = file.dialect.spelling;
  for (let user = body.userOf(step); user >= 0; user = body.userOf(user)) {
    const { op, on } = body.step(user);
    // An error is not what was read.
    if (op === 'assign' && errorResult && file.variables[variableOf(on)]?.name === errorResult) break;
    if (op === 'assign') return variableOf(on) < 0 ? undefined : bareName(file.variable(variableOf(on)).name);
    if (
      op !== 'await' &&
      op !== 'cast' &&
      op !== 'index' &&
      !/^(orElse\w*|get|ConfigureAwait)$/.test(body.step(user).name)
    )
      break;
  }
  return undefined;
}

/** A call's arguments with their names. */
export function argumentTexts({ file, body }: Scope, step: number): string[] {
  const { args, details } = body.step(step);
  const { spelling } = file.dialect;
  return args.map((operand, position) => {
    const label = details?.labels?.[position];
    const text = expressionText(file, operand);
    if (!label) return text;
    if (label !== '...') return spelling.labelled(label, text);
    return spelling.unpacked?.(text, details.labels?.slice(0, position).some(Boolean) ?? false) ?? text;
  });
}

export function isAwaited({ body }: Scope, step: number): boolean {
  return body.userOf(step) >= 0 && body.step(body.userOf(step)).op === 'await';
}

/** The names at the I/O call that a call path ends in. */
export function fixNames(scope: Scope, effect: Effect, key: Key | undefined, batch: string): FixNames {
  const { end } = effect;
  const { program } = scope.resolver;
  const { file } = program.function(end.function);
  const { body } = file;
  const { on, name, args } = body.step(end.step);
  // The batch call starts where the chain does, before the filters for one element.
  const home = scope.resolver.in(file);
  let receiver = on;
  for (let link = stepOf(on); link >= 0; link = stepOf(body.step(link).on)) {
    const { op, on: before, name: linkName } = body.step(link);
    // The project's own `store.DB(ctx)` gives the handle, and is no filter.
    const isHelper = home.callAt(link).declaration !== undefined && !home.callAt(link).library;
    if (isHelper || NAMES_THE_SOURCE.test(linkName)) break;
    if (op === 'call' && before !== null) receiver = before;
  }
  // A prepared statement got its text from the call that made it.
  const prepared = [...queryLinks(home.callAt(end.step).library?.handle.query)].filter((link) => link.file === file.id);
  const statements = [end.step, body.chainStart(end.step), ...prepared.map(({ step }) => step)].flatMap((step) =>
    body
      .step(step)
      .args.map(
        (operand) =>
          textOf(body.origin(operand, step)) ?? textOf(body.producer(body.origin(operand, step))?.args[0]) ?? '',
      ),
  );
  const statement = statementOf(home, end.step);
  const model = modelNameOf(scope.resolver, effect);

  const keyName = key?.column ?? ELIDED;
  const value = key && home.valueOf(key.operand, end.step);
  const keyType =
    value?.kind === 'instance' && scope.resolver.library.isModel(value.type)
      ? program.type(value.type).declaration.name
      : undefined;
  const rowType = key?.column === undefined && [on, ...args].includes(key?.operand ?? end.step) ? keyType : undefined;
  const names: FixNames = {
    usesResult: resultName(home, end.step) !== undefined,
    receiver: expressionText(
      file,
      receiver ?? file.dialect.spelling.implicitReceiver,
      modelForClass(scope.resolver, effect),
    ),
    method: name,
    args: args.map((operand) => expressionText(file, operand)),
    labelledArgs: argumentTexts(home, end.step),
    chain: expressionText(file, on),
    model: model ?? rowType,
    keyName,
    isOnRow: key?.operand === on,
    owner: body.step(body.chainStart(end.step)).on === key?.operand ? keyType : undefined,
    keyRelation: undefined,
    batch,
    statement,
    table: /\b(?:from|into|update)\s+["`]?([\w.]+)/i.exec([...statements, statement].join(' '))?.[1],
  };
  return { ...names, ...end.io.stack.ownNames?.(names, { scope: home, step: end.step, model: end.io.model }) };
}
