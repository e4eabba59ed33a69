// The signs that a function gets the same arguments again.
import type { Operand } from '../../../records/flow.js';
import { isLiteral, stepOf, variableOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import { runsPerElement } from '../../cost/loop-counts.js';
import { limitInPass } from '../../cost/pass-limits.js';
import { variationIn } from '../../dataflow/variation.js';
import type { Body } from '../../model/body.js';
import type { Loop } from '../../model/loop.js';
import type { FunctionEntry } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { loopsAround } from '../../resolve/loops.js';
import { isBounded } from '../nested-loops/collections.js';
import { Work } from './work.js';

/** A secret must not be kept in a cache, and free text or unchecked input hardly ever comes twice. */
const NOT_WORTH_KEEPING =
  /pass(word|phrase)|secret|token|salt|key$|text|html|xml|json|body|content|message|payload|data|input|raw|query|sql|valid/i;

/** The loop in which a call gets the same arguments on every pass, if there is one. */
export function loopThatRepeats(scope: Scope, call: number): Loop | undefined {
  const [loop] = loopsAround(scope, call);
  if (!loop || !runsPerElement(scope, loop) || limitInPass(scope, call, loop)) return undefined;
  if (isBounded(scope, loop.source, loop.step) || walksOneRow(scope, loop) || variationIn(scope, loop)(call))
    return undefined;
  return scope.body.step(call).args.some((operand) => isChangedIn(scope, loop, operand, call)) ? undefined : loop;
}

/** `rows.filter((row) => row.id === id)` leaves one. */
function walksOneRow({ body }: Scope, { source, step }: Loop): boolean {
  const filter = body.producer(body.origin(source, step));
  const lambda = /^(filter|Where)$/.test(filter?.name ?? '') ? stepOf(filter?.args[0]) : -1;
  const test = lambda < 0 ? undefined : body.producer(body.step(body.lastIn(lambda)).on);
  const isOwnId = (side: Operand): boolean => {
    const { name = '', on } = body.producer(side) ?? {};
    return /^(get)?id$/i.test(name) && body.usesOf(variableOf(on)).every((use) => body.contains(lambda, use));
  };
  return /^(==|equals)$/.test(test?.name ?? '') && [test?.on ?? null, ...(test?.args ?? [])].some(isOwnId);
}

/** Whatever the loop assigns, hands to a call that may change it, or gets from an unknown call may differ next time. */
function isChangedIn(scope: Scope, loop: Loop, operand: Operand, user: number): boolean {
  const { body } = scope;
  if (operand === null || isLiteral(operand)) return false;
  const step = body.producer(operand);
  if (step?.op === 'call' && !/^(get|is)[A-Z]/.test(step.name)) return true;
  if (step && [step.on, ...step.args].some((part) => isChangedIn(scope, loop, part, stepOf(operand)))) return true;
  const isImmutable = scope.valueOf(operand, user).kind === 'plain';
  const changes = ({ op, on, args }: Step, index: number): boolean => {
    if (op === 'assign') return on === operand || body.producer(on)?.on === operand;
    return !isImmutable && op === 'call' && body.userOf(index) < 0 && (on === operand || args.includes(operand));
  };
  return body.find(loop.block, changes).length > 0;
}

/** The same for calls that are sure to have equal arguments: literals anywhere, or unchanged variables in one block. */
export function argumentsKey({ body, file }: Scope, call: number): string | undefined {
  const { args, parent } = body.step(call);
  if (args.every(isLiteral)) return JSON.stringify(args);
  const isFixed = (operand: Operand): boolean => {
    const variable = variableOf(operand);
    return variable < 0
      ? isLiteral(operand)
      : body.assignmentsOf(variable).length <= Number(file.variable(variable).kind !== 'parameter');
  };
  return args.every(isFixed) ? JSON.stringify([file.id, parent, args]) : undefined;
}

/** The calls by which a function branches into smaller cases that overlap, as `f(n - 1) + f(n - 2)` does. */
export function overlappingCalls(scope: Scope, { id, declaration }: FunctionEntry): number[] {
  const { body } = scope;
  const { parameters = [] } = declaration;
  const isParameter = (operand: Operand | undefined): boolean => parameters.includes(variableOf(operand));
  const isStepAway = (operand: Operand): boolean => {
    const step = body.producer(operand);
    if (step?.op === 'call')
      return /^(substring|Substring|slice)$/.test(step.name) && isParameter(step.on) && step.args.length === 1;
    if (step?.op !== 'operator' || !isParameter(step.args[0])) return false;
    return (
      step.name === '-' ||
      step.name === '+' ||
      (step.name === 'slice' && step.args.slice(1).every((bound) => bound === null || isLiteral(bound)))
    );
  };
  const calls = body.find(declaration.step, ({ op, args }, index) => {
    if ((op !== 'call' && op !== 'apply') || scope.callAt(index).targets.join() !== String(id)) return false;
    return args.some(isStepAway) && args.every((operand) => isParameter(operand) || isStepAway(operand));
  });
  const branches = calls.some(
    (call, position) =>
      loopsAround(scope, call).length > 0 || calls.slice(position + 1).some((later) => runsAfter(body, call, later)),
  );
  return branches ? calls : [];
}

function runsAfter(body: Body, first: number, second: number): boolean {
  for (let block = body.step(first).parent; !body.contains(block, second); block = body.step(block).parent) {
    const { op, parent, details } = body.step(block);
    if (details?.exit || (op === 'arm' && body.contains(parent, second))) return false;
  }
  return true;
}

/** Whether a cache could be keyed by the arguments, and could expect to see them again. */
export function hasRecurringKeys(resolver: Resolver, { id, file, declaration }: FunctionEntry): boolean {
  const parameters = file.parametersOf(declaration);
  if ([declaration, ...parameters].some(({ name = '' }) => NOT_WORTH_KEEPING.test(name))) return false;
  if (parameters.some(({ traits }) => traits?.includes('rest'))) return false;
  // Callers would share an array that each of them may fill, or a pattern that remembers where it last matched.
  if (/\[\]$|^RegExp$/.test(declaration.returns ?? '')) return false;
  return resolver.parameterTypes(id).every((type, position) => {
    if (type.kind === 'instance') return resolver.program.type(type.type).declaration.kind === 'enum';
    return (
      type.kind === 'plain' ||
      (parameters[position]?.type === undefined &&
        isUsedAsScalar(resolver.in(file), declaration.parameters?.[position] ?? -1))
    );
  });
}

/** A look-up must hash its key, so one pass over a text is no dearer than the cache that would save it. */
export function costsMoreThanLookUp(scope: Scope, { file, declaration }: FunctionEntry, work: number): boolean {
  // The more arguments, the rarer is the same combination.
  if (work & Work.costly) return (declaration.parameters?.length ?? 0) <= 2;
  const isWholeNumber = (variable: number): boolean => {
    const { type } = file.variable(variable);
    if (type !== undefined) return /^(u?int\d*|Integer|[lL]ong|short|number|bigint)$/.test(type);
    return scope.body.usesOf(variable).some((use) => /^([-*%<>]|[<>]=|range)$/.test(scope.body.step(use).name));
  };
  // With two numbers or more, the same combination is rare.
  const [only = -1, ...others] = declaration.parameters ?? [];
  return (work & Work.counts) > 0 && only >= 0 && others.length === 0 && isWholeNumber(only);
}

/** For a parameter without a type: it is counted with, or treated as a text. */
function isUsedAsScalar({ body }: Scope, variable: number): boolean {
  return body
    .usesOf(variable)
    .some((use) =>
      /^([-*/%<>]|[<>]=|range|encode|split|lower|toLowerCase|strip|trim|compile|RegExp|md5|sha1|hash)$/.test(
        body.step(use).name,
      ),
    );
}
