// What a call does with a function that it is given.
import type { Operand } from '../../records/flow.js';
import { stepOf, textOf, variableOf, variableOperand } from '../../records/operands.js';
import type { Resolver } from '../model/resolver.js';
import type { CallbackUse, Scope } from '../model/scope.js';
import { lastSegment } from '../model/type-text.js';
import type { Value } from '../model/values.js';
import { GROWS, runsCallbackPerElement } from './collection-methods.js';
import { isRunAsTasks } from './task-lists.js';

const STORES =
  /^(on|once|off|add|push|put|set|append|use|route|register\w*|subscribe|listen|(add|remove)\w*(Listener|Handler|Hook|Callback)|on[A-Z]\w*|set(?!Timeout|Immediate)[A-Z]\w*|schedule\w*|define\w*|partial|bind|debounce|throttle|Handle|Add[A-Z]\w*|Register\w*|Subscribe|Add)$/;

const BATCH = /^\$?(batch|chunk|partition)$/;

export function callbackUse(scope: Scope, index: number, position: number): CallbackUse {
  const { op, name, on, args } = scope.body.step(index);
  const call = scope.callAt(index);
  if (op === 'new') return /(Promise|Thread|Task|Transaction\w*)$/.test(name.replace(/<.*/, '')) ? 'once' : 'stored';
  const [target] = [...call.targets, ...call.overrides];
  if (target !== undefined) return parameterUse(scope.resolver, target, position + Number(call.isExtension ?? false));
  if (call.library) return call.library.rule.callback ?? 'once';
  const {
    conventions,
    file: { dialect },
  } = scope;
  const isPerElement = op === 'call' && runsCallbackPerElement(name, dialect);
  if (!isPerElement && conventions.defersCallback.test(op === 'apply' ? (scope.nameOf(on) ?? '') : name))
    return 'stored';
  if (handlesRequests(scope, args[position])) return 'stored';
  const byConvention = conventions.callbackUse(scope, index);
  if (byConvention) return byConvention;
  if (op !== 'call') return 'once';
  if (GROWS.test(name) && isRunAsTasks(scope, on)) return 'once';
  if (!isPerElement) return STORES.test(name) ? 'stored' : 'once';
  if (dialect.builtins.takesNoSource?.test(name)) return 'each';
  // `router.Any("/path", handler)` registers a route.
  if (/^(any|all)$/i.test(name) && textOf(args[0]) !== undefined) return 'stored';

  const receiver = on === null ? undefined : scope.receiverOf(on, index);
  if (receiver?.kind === 'wrapper' || receiver?.kind === 'plain') return 'once';
  // A helper function needs a collection beside the callback. Alone, it is an operator of some stream of events.
  if (isHelper(receiver)) return args.length > 1 ? 'each' : 'once';
  if (receiver && scope.asCollection(receiver).kind === 'collection') return 'each';
  if (dialect.builtins.alsoOnOptional?.test(name)) return 'once';
  const isLibraryObject =
    receiver?.kind === 'external' && /Builder|Observable|Expression|Queryable/.test(lastSegment(receiver.name));
  return isLibraryObject || (name === 'all' && args.length > 1) ? 'stored' : 'each';
}

/** `(req, res) => …` runs when a request comes, whatever outside function wraps it. */
function handlesRequests({ body, file }: Scope, operand: Operand | undefined): boolean {
  if (body.producer(operand)?.op !== 'function') return false;
  const [first, second] = file.parametersOf(file.function(body.functionOf(stepOf(operand))));
  return /^_?req(uest)?$/.test(first?.name ?? '') && /^_?(res(ponse)?|reply|next|callback)$/.test(second?.name ?? '');
}

function isHelper(receiver: Value | undefined): boolean {
  return (
    !receiver ||
    (receiver.kind === 'external' && !receiver.isInstance && (receiver.isExact || /^[A-Z_]\w*$/.test(receiver.name)))
  );
}

/** What one of the project's own functions does with a parameter that holds a function. */
function parameterUse(resolver: Resolver, target: number, position: number): CallbackUse {
  const { file, declaration } = resolver.program.function(target);
  const variable = declaration.parameters?.[position];
  if (variable === undefined) return 'once';
  const scope = resolver.in(file);
  const { body } = file;
  const operand = variableOperand(variable);

  const useAt = (index: number): CallbackUse => {
    const { op, on, args } = body.step(index);
    if (op !== 'call' && op !== 'apply' && op !== 'reference') return 'stored';
    // `handler = wrap(handler)` puts a layer around it.
    const user = body.steps[body.userOf(index)];
    if (on !== operand && user?.op === 'assign' && user.on === operand) return 'stored';
    if (on === operand && isBatch(scope, args[0], index)) return 'once';
    const direct =
      on === operand
        ? op === 'reference'
          ? scope.useOfFunction(index)
          : 'once'
        : scope.callbackUse(index, args.indexOf(operand));
    return direct === 'once' ? useAround(index, args, new Set()) : direct;
  };
  /** How often the function's own code comes to a call. */
  const useAround = (index: number, args: readonly Operand[], helpers: Set<number>): CallbackUse => {
    for (let block = body.step(index).parent; block > declaration.step; block = body.step(block).parent) {
      const step = body.step(block);
      // A `while` or counted loop around a callback is a retry or paging far more often than a mapping.
      if (step.op === 'loop' && (step.name === 'each' || (step.name === 'count' && dependsOnElement(args))))
        return 'each';
      const use = step.op === 'function' ? scope.useOfFunction(block) : 'once';
      if (use === 'stored' && !helpers.has(block)) {
        helpers.add(block);
        return strongest(callsOfHelper(scope, block).map((call) => useAround(call, body.step(call).args, helpers)));
      }
      if (use !== 'once') return use;
    }
    return 'once';
  };
  const dependsOnElement = (args: readonly Operand[]): boolean =>
    args.some((argument) => body.producer(argument)?.op === 'index');

  const passesToItself = (index: number): boolean => {
    const targets = body.step(index).op === 'call' ? scope.callAt(index).targets : [];
    return targets.length === 1 && targets[0] === target;
  };

  return scope.rememberUse(variable, () => {
    const uses = body.usesOf(variable);
    // Handing it down a tree runs it for each node only if the function runs it at all.
    const isOnlyKept = uses.every((index) => passesToItself(index) || useAt(index) === 'stored');
    return isOnlyKept ? 'stored' : strongest(uses.map(useAt));
  });
}

/** A helper that splits its list into batches is the cure for a call per element. */
function isBatch(scope: Scope, operand: Operand | undefined, atStep: number): boolean {
  return BATCH.test(scope.nameOf(operand) ?? '') && scope.valueOf(operand, atStep).kind !== 'instance';
}

function strongest(uses: readonly CallbackUse[]): CallbackUse {
  return uses.includes('each') ? 'each' : uses.includes('once') ? 'once' : 'stored';
}

/** The calls of a local function, by way of the variable that holds it. */
function callsOfHelper({ body }: Scope, functionStep: number): number[] {
  const user = body.steps[body.userOf(functionStep)];
  if (user?.op !== 'assign' || variableOf(user.on) < 0) return [];
  return body
    .usesOf(variableOf(user.on))
    .filter((use) => body.step(use).op === 'apply' && body.step(use).on === user.on);
}

/** The collection that a per-element call runs over. */
export function iteratedBy(scope: Scope, index: number): Operand {
  const { body } = scope;
  const { name, on, args } = body.step(index);
  const user = body.userOf(index);
  const { takesNoSource, takesCallbackFirst } = scope.file.dialect.builtins;
  if (takesNoSource?.test(name) && user >= 0 && body.step(user).op === 'call') return iteratedBy(scope, user);
  const call = scope.callAt(index);
  const isOnReceiver =
    call.isExtension === true ||
    (call.declaration === undefined && !isHelper(on === null ? undefined : scope.receiverOf(on, index)));
  if (isOnReceiver) return on;
  const others = args.filter(
    (operand) =>
      !/^(function|reference)$/.test(body.producer(operand)?.op ?? '') &&
      scope.valueOf(operand, index).kind !== 'function',
  );
  // The function may be written as a list, and so look like the collection.
  if (takesCallbackFirst?.test(name)) return args[1] ?? null;
  const mayBeSource = (operand: Operand): boolean =>
    !/^(plain|class)$/.test(scope.valueOf(operand, index).kind) &&
    !/^(ctx|context|cancellationToken)$/.test(scope.nameOf(operand) ?? '');
  const listed = others.find((operand) => scope.valueOf(operand, index).kind === 'collection');
  const source = listed ?? others.find(mayBeSource) ?? on;
  // One of the project's records is not what a helper runs over, although a part of it may be.
  const value = scope.valueOf(source, index);
  const isRecord = value.kind === 'instance' && scope.asCollection(value).kind !== 'collection';
  if (call.declaration !== undefined && isRecord && source !== on) return null;
  // A helper that is given only options runs over something of its own.
  return call.declaration !== undefined && body.producer(source)?.op === 'object' ? null : source;
}
