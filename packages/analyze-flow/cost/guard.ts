// Why a step may not run each time that its function does.
import type { Operand } from '../../records/flow.js';
import type { Reason } from '../model/report.js';
import type { Input } from './inputs.js';

/** `T` is an operand where the guard is found, and an `Input` once it travels with an effect. */
export type Guard<T = Operand> = {
  reason: Reason;
  /** The step that makes the test. The guard holds in the loops around that step. */
  since: number;
} &
  /** It is on no ordinary run's path, as after a failure. */
  (
    | { kind: 'rare' }
    /** It stands in for a value that was fetched before and is usually there, or usually wanted. */
    | { kind: 'fallback' }
    | { kind: 'needs'; subject: T; needs: 'truthy' | 'falsy' | 'absent' }
    /** It runs while a member is missing. That is a memo if the caller stores the result there. */
    | { kind: 'missing'; subject: T }
    | { kind: 'equals'; subject: T; other: T }
    /** It fills what was found missing, so it runs once for each holder and key. */
    | { kind: 'memo'; holder: T; key: T | undefined; isByIdentity: boolean }
  );

export function withInputs<T>(guard: Guard<T>, inputOf: (part: T) => Input): Guard<Input> {
  switch (guard.kind) {
    case 'needs':
    case 'missing':
      return { ...guard, subject: inputOf(guard.subject) };
    case 'equals':
      return { ...guard, subject: inputOf(guard.subject), other: inputOf(guard.other) };
    case 'memo':
      return { ...guard, holder: inputOf(guard.holder), key: guard.key === undefined ? undefined : inputOf(guard.key) };
    default:
      return guard;
  }
}
