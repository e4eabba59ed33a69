import type { Operand } from '../../records/flow.js';

/** A statement, a comprehension, or a callback that runs once per element. */
export interface Loop {
  kind: 'each' | 'count' | 'while' | 'callback';
  /** The `loop` step, or the call that runs the callback. It tells one loop from another. */
  step: number;
  /** The block that repeats: the `loop` step or the lambda. For a function that is only named, the step that names it. */
  block: number;
  /** What an `each` loop or a callback runs over. The others have their condition here. */
  source: Operand;
  /** What stands for the element where no variable does: `$rows->each` in `$rows->each->save()`. */
  standIn?: Operand;
}
