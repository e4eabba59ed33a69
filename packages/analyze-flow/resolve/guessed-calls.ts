// Where a call goes when only its names tell.
import type { Operand } from '../../records/flow.js';
import { variableOf } from '../../records/operands.js';
import type { Body } from '../model/body.js';
import { UNRESOLVED, type Call, type Request } from '../model/call.js';
import { instanceNamed } from '../model/declarations.js';
import type { Scope } from '../model/scope.js';
import type { Instance } from '../model/values.js';
import { onlyMethodNamed } from './guesses.js';
import { libraryCall } from './library-calls.js';
import { takes } from './overloads.js';

export function guessedReceiver(scope: Scope, on: Operand): Instance | undefined {
  const name = scope.nameOf(on);
  return name === undefined ? undefined : instanceNamed(scope.resolver, scope.file, name);
}

/** After `const { findOrder } = queries`, where nothing is known of `queries`, the name is all there is. */
export function destructuredCall(request: Request, callee: Operand): Call | undefined {
  const { scope, index } = request;
  const { body, file } = scope;
  if (!file.dialect.semantics.hasObjectLiterals || scope.valueOf(callee, index).kind !== 'unknown') return undefined;
  const member = body.producer(body.origin(callee, index));
  if (member?.op !== 'member' || scope.valueOf(member.on, index).kind !== 'unknown') return undefined;
  // What comes out of a call that is not understood, such as a library's hook, is hardly the project's.
  if (body.producer(body.origin(member.on, index))?.op === 'call') return undefined;
  return byOnlyName({ ...request, name: member.name }, undefined);
}

export function byOnlyName(request: Request, receiverName: string | undefined): Call | undefined {
  const { scope, name, args } = request;
  const only = onlyMethodNamed(scope, name);
  if (only === undefined) return undefined;
  const entry = scope.resolver.program.function(only);
  const { kind, step } = entry.declaration;
  const byConvention = byName(request, receiverName);
  const isCallable = scope.file.dialect.semantics.hasObjectLiterals
    ? kind === 'method' || (kind === 'lambda' && !byConvention && isExposed(entry.file.body, step))
    : kind === 'method' && (!args || takes(entry, args.length));
  return isCallable
    ? { ...UNRESOLVED, targets: [only], declaration: only, confidence: byConvention ? 'medium' : 'low' }
    : undefined;
}

export function byName({ scope, index, name }: Request, receiverName: string | undefined): Call | undefined {
  if (receiverName === undefined) return undefined;
  const handles = scope.resolver.library.byConvention('names', receiverName, scope.file);
  return handles.map((handle) => libraryCall(scope, handle, name, index)).find(Boolean);
}

export function madeBy({ scope, name }: Request): Call | undefined {
  const [handle] = scope.resolver.library.byConvention('madeBy', name, scope.file);
  const gives = handle && Object.keys(handle.stack.roles).find((role) => handle.stack.roles[role] === handle.role);
  return handle && { ...UNRESOLVED, confidence: handle.confidence, library: { handle, rule: { name: /./, gives } } };
}

/** Whether a lambda becomes a member of some object, so that other code can call it by its name. */
function isExposed(body: Body, functionStep: number): boolean {
  const user = body.steps[body.userOf(functionStep)];
  if (user?.op !== 'assign') return user?.op === 'object';
  if (variableOf(user.on) < 0) return body.producer(user.on)?.op === 'member';
  return body.usesOf(variableOf(user.on)).some((use) => body.step(use).op === 'object');
}
