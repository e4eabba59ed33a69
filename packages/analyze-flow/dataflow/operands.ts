// What an operand is made of.
import type { Operand } from '../../records/flow.js';
import { isLiteral, nameOf, numberOf, stepOf, variableOf } from '../../records/operands.js';
import type { Body } from '../model/body.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';

/** An expression and all its parts, without those inside its lambdas. */
export function partsOf(body: Body, whole: Operand): Operand[] {
  const parts = new Set([whole]);
  for (const operand of parts) {
    const producer = body.producer(operand);
    if (producer && !body.isBlock(stepOf(operand))) for (const part of [producer.on, ...producer.args]) parts.add(part);
  }
  return [...parts];
}

/** All that a value is worked out from within its file: its parts, and what its variables were given or filled with. */
export function sourcesOf(body: Body, whole: Operand, atStep: number): Operand[] {
  const sources = new Set([whole]);
  for (const operand of sources) {
    const variable = variableOf(operand);
    const fills = body.usesOf(variable).filter((use) => use < atStep && body.step(use).on === operand);
    const stores = fills.map((use) => (isAssignedTo(body, use) ? body.userOf(use) : use));
    const { on = null, args = [] } = body.producer(operand) ?? {};
    for (const part of [on, ...args, ...body.assignmentsOf(variable), ...stores]) sources.add(part);
  }
  return [...sources];
}

/** The variables and names that a step's receiver and arguments are made of. */
export function inputsOf({ body }: Scope, step: number): Set<Operand> {
  return new Set(
    partsOf(body, step).filter((operand) => operand !== null && stepOf(operand) < 0 && !isLiteral(operand)),
  );
}

/** Where a value came from, also as one of a call's several results or as the flag of a look-up. */
export function resultBehind({ body, dialect }: SourceFile, operand: Operand, atStep: number): Operand {
  const origin = body.origin(operand, atStep);
  const { op, name, on = null, args = [] } = body.producer(origin) ?? {};
  if (op === 'operator' && name === 'ok') return args[0] ?? null;
  return op === 'index' && dialect.semantics.returnsErrors && body.producer(on)?.op === 'call' ? on : origin;
}

export function isOwnObject(file: SourceFile, operand: Operand): boolean {
  const isKeyword = operand === 'this' || operand === 'self' || operand === 'super';
  return isKeyword || file.variables[variableOf(operand)]?.kind === 'receiver';
}

/** The name of the field of its own object or class that an operand is. */
export function ownField(file: SourceFile, operand: Operand): string | undefined {
  const member = file.body.producer(operand);
  if (!member) return nameOf(operand);
  return member.op === 'member' && isOwnObject(file, member.on) ? member.name : undefined;
}

/** What a field of the type around a step starts with, if the operand reads one. */
export function initialValue(file: SourceFile, operand: Operand, atStep: number): Operand | undefined {
  const field = ownField(file, operand);
  return file.types[file.body.typeOf(atStep)]?.fields?.find(({ name }) => name === field)?.value;
}

/** A number that is written there, or in a variable or field of this file. */
export function constantOf(file: SourceFile, operand: Operand | undefined, atStep: number): number | undefined {
  const origin = file.body.origin(operand, atStep);
  return numberOf(initialValue(file, origin, atStep) ?? origin);
}

/** `MAX_ROWS`, `Status.OPEN` and `Status.OPEN.name()`. */
export function isNamedConstant(scope: Scope, operand: Operand | undefined): boolean {
  const call = scope.body.producer(operand);
  if (call?.op === 'call') return call.args.length === 0 && isNamedConstant(scope, call.on);
  return /^[A-Z][A-Z\d_]+$/.test(scope.nameOf(operand) ?? '');
}

/** The steps in a block that read a variable. Several loops may share one. */
export function usesIn(body: Body, variable: number, block: number): number[] {
  return body.usesOf(variable).filter((use) => body.contains(block, use));
}

/** Whether a member or an index is written to, not read. */
export function isAssignedTo(body: Body, step: number): boolean {
  const user = body.steps[body.userOf(step)];
  return user?.op === 'assign' && user.on === step;
}
