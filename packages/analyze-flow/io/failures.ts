// Arms that give up: by throwing, through a helper that throws, or by ending the process.
import { numberOf } from '../../records/operands.js';
import { calleeText } from '../model/expression-text.js';
import type { FunctionEntry } from '../model/program.js';
import type { Scope } from '../model/scope.js';

/** Only calls of such names are looked into, since each one would load a file. */
const MAY_FAIL = /^_*(throw|raise|fail|fatal|abort|deny|reject|exit)/i;
const ENDS_RUN = /^((sys|process|System)\.exit|(os|Environment)\.Exit|log\.Fatal(f|ln)?|abort)$/;

export function endsInFailure(scope: Scope, arm: number): boolean {
  const { body, file, resolver } = scope;
  if (body.step(arm).details?.exit === 'throw') return true;
  const last = body.lastIn(arm);
  const { op, name, parent, args } = body.step(last);
  if (op !== 'call' || parent !== arm || !MAY_FAIL.test(name)) return false;
  const { targets, overrides } = scope.callAt(last);
  // A command that ends with status 0 has done its ordinary work.
  if (targets.length === 0) return ENDS_RUN.test(calleeText(file, last)) && args.length > 0 && numberOf(args[0]) !== 0;
  return [...targets, ...overrides].every((id) => alwaysThrows(resolver.program.function(id)));
}

function alwaysThrows({ file, index, declaration }: FunctionEntry): boolean {
  const end = file.body.step(file.body.lastIn(declaration.step));
  return end.op === 'throw' && end.parent === declaration.step && file.returnsOf(index).length === 0;
}
