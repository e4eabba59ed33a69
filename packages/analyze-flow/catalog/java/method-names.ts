// What the name of a repository's or mapper's method says about it.
import type { FixNames, MethodRule } from '../../model/stack.js';
import { capitalized } from '../../model/wording.js';

/** A proxy answers these itself. */
export const OBJECT_METHODS: MethodRule = { name: /^(getClass|hashCode|equals|toString)$/ };

export const WRITING_METHOD =
  /^(batch|bulk|soft|logic)(Save|Insert|Update|Upsert|Delete|Remove)|^(save|insert|update|upsert|delete|remove|persist|merge|create|add|set|increment|incr|increase|decrement|decr|decrease|mark|clear|replace|modify|edit|lock|unlock|release|reduce|reset|cancel|enable|disable)(?![a-z])/;
export const INSERTING_METHOD = /^(save|insert|persist|create|add)/;

/** The key as a part of a method's name: `CustomerId`. */
export function propertyOf({ keyName }: FixNames): string {
  return keyName.split('_').map(capitalized).join('');
}
