// When two calls count as the same call.
import type { Operand } from '../../records/flow.js';
import { isLiteral, stepOf, textOf, variableOf } from '../../records/operands.js';
import { isNamedConstant } from '../dataflow/operands.js';
import type { Site } from '../model/call.js';
import { expressionText } from '../model/expression-text.js';
import type { Scope } from '../model/scope.js';
import { unwrapped } from '../model/values.js';

const STATEMENT_OR_ENDPOINT =
  /^\s*(select|insert|update|delete|with|call|merge|create|alter|drop|from|pragma|set)\b|^(https?:)?\/|^\w+\/[\w{]/i;
/** A parameter that carries the statement or the address, so that another variable means another call. */
const CARRIES_STATEMENT =
  /sql|query|stmt|statement|url|uri|endpoint|path|request|^req|command|^cmd|spec|criteria|example|wrapper|^q$/i;
const MAKES_STATEMENT = /^(create\w*Query|prepare(Statement)?|Prepare|Sprintf)$/;
/** Query builders take the table as an object. */
const TAKES_TABLE = /^(from|(inner|left|right|full)Join)$/;
const DEEPEST = 10;

/**
 * The receiver, the method, the shape of the arguments, and the literal SQL or endpoint. Other values are left out,
 * unless `withConstants` asks for those that are written in the source.
 */
export function semanticKey(scope: Scope, { step, call }: Site, withConstants = false): string {
  const { body, file, resolver } = scope;
  // Generated builders and their filters have one type per entity, so the shapes of two queries cannot be told apart.
  if (call.library?.handle.role.isGenerated) return `@${file.id}:${step}`;
  const fieldText = (name: string | undefined): Operand | undefined =>
    file.types[body.typeOf(step)]?.fields?.find((field) => field.name === name)?.value;

  const shape = (operand: Operand | undefined, keepsText: boolean, depth: number): string => {
    const traced = body.origin(operand, step);
    const origin = textOf(fieldText(scope.nameOf(traced))) === undefined ? traced : fieldText(scope.nameOf(traced));
    const text = textOf(origin);
    if (text !== undefined)
      return keepsText || withConstants || STATEMENT_OR_ENDPOINT.test(text)
        ? JSON.stringify(text.replace(/\s+/g, ' '))
        : '_';
    const producer = body.producer(origin);
    if (isLiteral(origin)) return withConstants ? String(origin) : '_';
    if (withConstants && isNamedConstant(scope, origin)) return expressionText(file, origin);
    if (depth > DEEPEST) return withConstants ? `@${file.id}:${String(origin)}` : '_';
    const value = unwrapped(scope.valueOf(operand, step));
    // A read that fills a list takes its table from that list.
    if (call.io && value.kind === 'collection' && value.element.kind === 'instance')
      return `[]${resolver.program.type(value.element.type).declaration.name}`;
    if (withConstants && producer?.op === 'list') return `[${argumentShapes(stepOf(origin), false, depth + 1)}]`;
    if (producer?.op === 'template' || (producer?.op === 'operator' && producer.name === '+')) {
      return producer.args.map((part) => shape(part, true, depth + 1)).join('+');
    }
    // A struct can be the filter, by the fields that it sets.
    if (withConstants && producer?.op === 'new' && producer.details?.labels)
      return `${producer.name}{${argumentShapes(stepOf(origin), false, depth + 1)}}`;
    if (producer?.op === 'object') return `{${argumentShapes(stepOf(origin), false, depth + 1)}}`;
    if (producer?.op === 'function')
      return `fn:${body
        .find(stepOf(origin), ({ name }) => name !== '')
        .map((inner) => body.step(inner).name)
        .join()}`;
    if (value.kind === 'instance' || value.kind === 'class') {
      const typeName = resolver.program.type(value.type).declaration.name;
      return CARRIES_STATEMENT.test(typeName) ? `${typeName}@${file.id}:${String(origin)}` : typeName;
    }
    const isReassigned = variableOf(operand) >= 0 && body.assignmentsOf(variableOf(operand)).length > 1;
    if (call.io && !isReassigned && (producer?.op === 'call' || producer?.op === 'new') && producer.args.length > 0)
      return chain(origin ?? null, depth + 1);
    if (call.io && producer?.op === 'operator')
      return `${producer.name}(${producer.args.map((part) => scope.nameOf(part) ?? shape(part, true, depth + 1)).join()})`;
    if (call.io && producer?.op === 'reference') return producer.name;
    const takesStatement = call.library?.rule.io === 'sql' || call.io?.stack.backend === 'remote';
    const isOpaque =
      call.io &&
      (CARRIES_STATEMENT.test(scope.nameOf(operand) ?? '') || (takesStatement && operand === body.step(step).args[0]));
    return isOpaque ? `@${file.id}:${String(origin)}` : '_';
  };

  const argumentShapes = (index: number, keepsText: boolean, depth: number): string => {
    const { name, args, details } = body.step(index);
    // A statement that is put together at run time is like no other.
    const isBuilt = MAKES_STATEMENT.test(name) && !isWrittenOut(scope, args[0], index);
    if (isBuilt) return `@${file.id}:${index}`;
    const shapes = args.map(
      (operand, position) =>
        `${details?.labels?.[position] ?? ''}${shape(operand, keepsText && position === 0, depth)}`,
    );
    const table = call.io && TAKES_TABLE.test(name) ? scope.nameOf(args[0]) : undefined;
    return [...(details?.typeArguments ?? []), ...(table ? [table] : []), ...shapes].join();
  };

  const chain = (operand: Operand, depth: number): string => {
    const origin = body.origin(operand, step);
    const producer = body.producer(origin);
    const value = scope.valueOf(operand, step);
    if (call.io && isBuiltInStatements(scope, operand, step)) return `@${file.id}:${String(origin)}`;
    if (value.kind === 'instance' || value.kind === 'class') {
      const isOwnRow = value.kind === 'instance' && resolver.library.isModel(value.type) && !call.io;
      return resolver.program.type(value.type).declaration.name + (isOwnRow ? `:${scope.nameOf(operand) ?? ''}` : '');
    }
    if (call.io && textOf(origin) !== undefined) return JSON.stringify(textOf(origin));
    if (depth > DEEPEST || !producer) return scope.nameOf(origin) ?? scope.nameOf(operand) ?? '';
    if (producer.op === 'member')
      return producer.on === 'this' || file.variables[variableOf(producer.on)]?.kind === 'receiver'
        ? producer.name
        : `${chain(producer.on, depth + 1)}.${producer.name}`;
    if (producer.op !== 'call' && producer.op !== 'apply' && producer.op !== 'new') return scope.nameOf(operand) ?? '';
    return `${chain(producer.on, depth + 1)}.${producer.name}(${argumentShapes(stepOf(origin), true, depth + 1)})`;
  };

  const { on, name, args } = body.step(step);
  const isOnVariable = variableOf(on) >= 0 && call.io !== undefined;
  // `rows = rows.Where(…)` hides where the query started.
  const isNarrowed =
    isOnVariable && call.library?.handle.role.runsWhen !== undefined && body.assignmentsOf(variableOf(on)).length > 1;
  const isStatement = isOnVariable && args.length === 0 && CARRIES_STATEMENT.test(scope.nameOf(on) ?? '');
  const statement = isNarrowed || isStatement ? `@${file.id}:${String(on)}` : '';
  return `${chain(on, 0)}${statement}.${name}${call.targets.join()}(${argumentShapes(step, false, 0)})`;
}

/** `builder.where(…);` on a line of its own changes the builder in a way that a later chain does not show. */
function isBuiltInStatements(scope: Scope, builder: Operand, atStep: number): boolean {
  const { body } = scope;
  if (variableOf(builder) < 0) return false;
  return body.usesOf(variableOf(builder)).some((use) => {
    if (use >= atStep || body.step(use).op !== 'call' || body.step(use).on !== builder) return false;
    let last = use;
    while (body.steps[body.userOf(last)]?.on === last) last = body.userOf(last);
    return (
      body.userOf(last) < 0 &&
      body.step(last).op === 'call' &&
      !scope.callAt(last).io &&
      scope.valueOf(last, last).kind === 'handle'
    );
  });
}

function isWrittenOut(scope: Scope, operand: Operand | undefined, atStep: number): boolean {
  const { body } = scope;
  const isSetOnce = variableOf(operand) < 0 || body.assignmentsOf(variableOf(operand)).length === 1;
  const origin = body.origin(operand, atStep);
  const parts = body.producer(origin)?.name === '+' ? (body.producer(origin)?.args ?? []) : [origin];
  return isSetOnce && parts.every((part) => isLiteral(part) || isNamedConstant(scope, part));
}

/** The call exactly as written, with its variables by number. Undefined if it is too large to compare. */
export function exactKey({ body }: Scope, { step }: Site): string | undefined {
  let budget = 200;
  const write = (operand: Operand): string => {
    const producer = body.producer(operand);
    if (!producer || --budget < 0) return String(operand);
    if (producer.op === 'function') return String(operand);
    return `${producer.op} ${producer.name}(${[producer.on, ...producer.args].map(write).join()};${producer.details?.labels?.join() ?? ''};${producer.details?.typeArguments?.join() ?? ''})`;
  };
  const key = write(step);
  return budget < 0 ? undefined : key;
}
