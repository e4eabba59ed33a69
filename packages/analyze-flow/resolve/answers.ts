import type { CallbackUse, Question } from '../model/scope.js';
import type { Value } from '../model/values.js';
import type { Memo } from './inquiry.js';

/** What has been worked out about a file's declarations. It outlasts the file's steps in memory. */
export class Answers {
  readonly values: Record<Question, Memo<string | number, Value> | undefined> = {
    name: undefined,
    module: undefined,
    export: undefined,
    type: undefined,
    parameters: undefined,
    returned: undefined,
    field: undefined,
    assigned: undefined,
  };
  /** Of callback parameters, by variable. */
  uses: Memo<number, CallbackUse> | undefined;
  /** The functions that belong to a type, by name. */
  methods: Map<string, number[]> | undefined;
}
