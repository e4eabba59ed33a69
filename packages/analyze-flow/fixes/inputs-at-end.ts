// Follows what differs between passes down a call path, to the I/O call at its end.
import type { Operand } from '../../records/flow.js';
import { isLiteral, variableOf, variableOperand } from '../../records/operands.js';
import type { Effect } from '../cost/effects.js';
import { inputsOf } from '../dataflow/operands.js';
import type { Scope } from '../model/scope.js';
import { carriesCall, queryInputs, type Differs, type QueryInputs } from './query-inputs.js';

export interface InputsAtEnd extends QueryInputs {
  /** The call asks a model or a repository, with nothing but constants. */
  isConstant: boolean;
}

export function inputsAtEnd(scope: Scope, effect: Effect, inLoop: Differs): InputsAtEnd {
  const { resolver } = scope;
  let [home, differs, hop] = [scope, inLoop, effect];
  for (; hop.next; hop = hop.next) {
    const callee = resolver.in(resolver.program.function(hop.next.function).file);
    differs = spreadFrom(callee, hop.next.function, receivedBy(home, hop, hop.next, differs));
    home = callee;
  }
  const inputs = queryInputs(home, hop.step, effect.end.io.stack, differs);
  const isClass = (input: Operand): boolean => home.valueOf(input, hop.step).kind === 'class';
  const isOfWholeTable =
    /^(find|get)All$/.test(home.body.step(hop.step).name) || [...inputsOf(home, hop.step)].every(isClass);
  const isConstant = inputs.keys.length === 0 && isOfWholeTable && !callsOthers(home, hop.step);
  return { ...inputs, isConstant };
}

/** Whether a chain's arguments are worked out, as the time or a random number is. */
function callsOthers({ body }: Scope, step: number): boolean {
  for (let link = body.producer(step); link; link = body.producer(link.on))
    if (!link.args.every(isLiteral)) return true;
  return false;
}

/** The callee's parameters, and its receiver, that are given something that differs. */
function receivedBy(caller: Scope, hop: Effect, next: Effect, differs: Differs): Operand[] {
  const { file, index, declaration } = caller.resolver.program.function(next.function);
  const call = caller.body.step(hop.step);
  const isByPosition =
    hop.argument < 0 &&
    call.op !== 'reference' &&
    !call.details?.labels?.includes('...') &&
    !declaration.modifiers?.includes('extension');
  const parameters = (declaration.parameters ?? []).filter((parameter, position) => {
    const { name, traits } = file.variable(parameter);
    const given = caller.body.argument(call, position, name) ?? null;
    return !isByPosition || traits?.includes('rest') === true || (differs(given) && !carriesCall(caller, given));
  });
  const isOnElement = differs(call.on ?? 'this') || call.op === 'new';
  const receiver = file.variables.findIndex((variable) => variable.kind === 'receiver' && variable.function === index);
  const own = isOnElement ? ['this', ...(receiver < 0 ? [] : [variableOperand(receiver)])] : [];
  return [...parameters.map(variableOperand), ...own];
}

/** All that a function works out from some values, or from the elements of its own loops. */
function spreadFrom(scope: Scope, functionId: number, seeds: readonly Operand[]): Differs {
  const { body, file } = scope;
  const differing = new Set<Operand | undefined>(seeds);
  const { step: start } = file.function(functionId - file.head.firstFunction);
  for (let index = start + 1; index <= body.lastIn(start); index++) {
    const { op, on, args } = body.step(index);
    const takesOne = args.some((operand) => differing.has(operand));
    if (takesOne || op === 'element' || differing.has(on)) differing.add(index);
    // `filter.id = id` and `filter.put("id", id)` change a local, too.
    const changed = op === 'assign' || body.userOf(index) < 0 ? body.step(body.chainStart(index)).on : null;
    if (takesOne && file.variables[variableOf(changed)]?.kind !== 'receiver' && variableOf(changed) >= 0)
      differing.add(changed);
  }
  return (operand) => differing.has(operand);
}
