// A way into the project's code, as a framework's plug-in finds it.
import type { EntryKind, Place } from './report.js';

export interface Entry {
  kind: EntryKind;
  /** As its users call it. */
  framework: string;
  /** An HTTP verb in capitals, or `ANY`. Present together with `path`. */
  method?: string;
  /** The whole URL pattern, as `urlPattern` writes it. */
  path?: string;
  /** What to call an entry that has no URL. By default, its handler's name. */
  name?: string;
  /** Where it is registered or declared. */
  place: Place;
  /** The project's functions that handle it. Each of them runs once. */
  handlers: readonly number[];
  /** The project's functions that run around the handler, in order: middleware, guards, filters and dependencies. */
  middleware: readonly number[];
  /** The project's class whose instance handles it, and the method that the framework calls, whether the class has it or inherits it. */
  view?: { type: number; action: string };
  /** The handler as it is written, where its code could not be found. Such an entry's cost is unknown, not zero. */
  unreadHandler?: string;
}

/** Stands for a part of a path that is computed at run time. */
export const COMPUTED = '…';

/** Joins prefixes and a path whose parameters are written `{name}` already. A closing slash stays, as routers mind it. */
export function urlPattern(...parts: readonly string[]): string {
  return `/${parts.filter(Boolean).join('/')}`.replace(/\/{2,}/g, '/');
}
