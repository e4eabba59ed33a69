import type { Operand } from '../../records/flow.js';
import type { SourceFile } from '../model/source-file.js';
import { GROWS } from './collection-methods.js';

/** Whether a file adds to a field's list or replaces it, so that its first value says nothing of its length. */
export function mayGrow({ body, dialect }: SourceFile, field: string): boolean {
  const isField = (operand: Operand | undefined): boolean => {
    const step = body.producer(operand);
    if (step?.op === 'index') return isField(step.on);
    return step ? step.op === 'member' && step.name === field : operand === field;
  };
  return body.steps.some(({ op, name, on, args }) =>
    op === 'call'
      ? (isField(on) && GROWS.test(name)) || (isField(args[0]) && dialect.builtins.growsArgument?.test(name))
      : op === 'assign' && isField(on),
  );
}
