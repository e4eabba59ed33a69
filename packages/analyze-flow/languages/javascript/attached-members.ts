// The members that JavaScript code adds to an object after making it: `Orders.load = function …`.
import type { Operand } from '../../../records/flow.js';
import { stepOf, variableOf, variableOperand } from '../../../records/operands.js';
import type { Body } from '../../model/body.js';
import type { Scope } from '../../model/scope.js';
import { firstKnown, UNKNOWN, type Value } from '../../model/values.js';

export function attachedTo(scope: Scope, holder: Operand, name: string): Value {
  const variable = variableOf(holder) < 0 ? variableHolding(scope.body, stepOf(holder)) : variableOf(holder);
  return variable < 0 ? UNKNOWN : attachedToVariable(scope, variable, name);
}

/** What is added under a name to the object in a variable, by its own file or by a mixin that it is handed to. */
function attachedToVariable(scope: Scope, variable: number, name: string): Value {
  const { body } = scope;
  const holder = variableOperand(variable);
  return scope.remember('assigned', `variable ${variable} ${name}`, () =>
    firstKnown(body.usesOf(variable), (use) => {
      const { op, on, args, name: used } = body.step(use);
      if (op === 'member') return used === name ? storedFunction(scope, use) : UNKNOWN;
      if (op === 'call' && on === 'Object' && used === 'assign' && args[0] === holder)
        return firstKnown(args.slice(1), (source) =>
          scope.resolver.members.valueOf(scope.valueOf(source, use), name, scope.file),
        );
      const isMixin = (op === 'apply' || on === null) && args[0] === holder && body.functionOf(use) === 0;
      return isMixin ? addedByMixin(scope, use, name) : UNKNOWN;
    }),
  );
}

/** What a file exports by way of `const Orders = module.exports`. */
export function attachedToExports(scope: Scope, name: string): Value {
  const { body } = scope;
  const mentions = body.children(0).filter((step) => isOwnExports(body, step));
  return firstKnown(mentions, (step) => attachedTo(scope, step, name));
}

export function isOwnExports(body: Body, step: number): boolean {
  const { op, on, name } = body.step(step);
  return op === 'member' && on === 'module' && name === 'exports';
}

/** Only functions and groups of them count: data that is stored in one place says little about what is read in another. */
function storedFunction(scope: Scope, member: number): Value {
  const user = scope.body.userOf(member);
  const { op, on, args } = scope.body.steps[user] ?? {};
  const value = op === 'assign' && on === member ? scope.valueOf(args?.[0], user) : UNKNOWN;
  const isGroup = value.kind === 'object' && holdsFunctions(scope, value);
  return value.kind === 'function' || isGroup ? value : UNKNOWN;
}

function holdsFunctions({ resolver }: Scope, { file, step }: Value & { kind: 'object' }): boolean {
  const home = resolver.in(resolver.program.file(file));
  return home.body.step(step).args.some((member) => home.valueOf(member, step).kind === 'function');
}

function addedByMixin(scope: Scope, call: number, name: string): Value {
  const { resolver } = scope;
  return firstKnown(scope.callAt(call).targets, (target) => {
    const { file, declaration } = resolver.program.function(target);
    const [parameter] = declaration.parameters ?? [];
    return parameter === undefined ? UNKNOWN : attachedToVariable(resolver.in(file), parameter, name);
  });
}

/** It may be stored on the way: `const Orders = (module.exports = {})`. -1 if no variable holds it. */
function variableHolding(body: Body, step: number): number {
  for (let used = step, user = body.userOf(used); user > used; used = user, user = body.userOf(used)) {
    const { op, on } = body.step(user);
    if (op !== 'cast' && (op !== 'assign' || stepOf(on) === used)) break;
    if (op === 'assign' && variableOf(on) >= 0) return variableOf(on);
  }
  return -1;
}
