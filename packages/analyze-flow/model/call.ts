import type { Operand } from '../../records/flow.js';
import type { Confidence, Reason } from './report.js';
import type { Scope } from './scope.js';
import type { MethodRule, Stack } from './stack.js';
import type { Handle, Instance } from './values.js';

/** A call to resolve. A reference has no arguments to go by. */
export interface Request {
  scope: Scope;
  index: number;
  name: string;
  args: readonly Operand[] | undefined;
}

/** What is known of where a call goes. */
export interface Call {
  /** The project's functions that it runs. Several where overloads cannot be told apart. */
  targets: readonly number[];
  /** The other bodies that it may run, depending on the receiver's class. */
  overrides: readonly number[];
  confidence: Confidence;
  /** The function whose declaration gives the result. It may be abstract. */
  declaration?: number;
  /** The receiver, and its ancestor that has the declaration. */
  receiver?: { instance: Instance; owner: Instance };
  /** It is an extension method: the receiver is the first argument. */
  isExtension?: boolean;
  /** A mediator passes the first argument on to its handler. */
  isMediated?: boolean;
  /** The library object that it is called on, and what the catalog says of the call. */
  library?: { handle: Handle; rule: MethodRule };
  io?: Io;
}

/** A place at which a file runs other code, or does I/O. */
export interface Site {
  step: number;
  call: Call;
  /** For a function that is handed to a call instead of being called: that call, and the argument's position. */
  handedTo?: { step: number; position: number };
  /** The function is a lambda that stands right there. */
  isInline?: boolean;
}

/** A call that goes to a backend itself. */
export interface Io {
  stack: Stack;
  access: 'read' | 'write';
  confidence: Confidence;
  model: number | undefined;
  /** As the catalog's rule has them. */
  batched?: string;
  merged?: string;
  isQueued?: boolean;
  /** The setting by which the library sends such queued writes in batches. */
  batchedBy?: Reason;
}

export const NO_TARGETS: readonly number[] = [];
export const UNRESOLVED: Call = { targets: NO_TARGETS, overrides: NO_TARGETS, confidence: 'high' };
