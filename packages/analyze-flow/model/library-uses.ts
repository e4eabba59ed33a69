// What a catalog's rules make of a call or a member.
import { NO_TARGETS, UNRESOLVED, type Call } from './call.js';
import type { Scope } from './scope.js';
import type { Gives, MemberRule, Use } from './stack.js';
import { collectionOf, instanceOf, modelAmong, TEXT, UNKNOWN, type Handle, type Query, type Value } from './values.js';

const LONGEST_QUERY = 40;

/** The call of the project's own code that reading a member stands for. */
export function libraryGetter(scope: Scope, handle: Handle, name: string, index: number): Call {
  const use: Use = { handle, name, step: scope.body.step(index), index, scope };
  const rule = memberRule(use);
  return rule?.runs ? forwarded(rule, use) : UNRESOLVED;
}

export function forwarded(rule: MemberRule, use: Use): Call {
  const target = rule.runs?.(use);
  return { ...UNRESOLVED, targets: target === undefined ? NO_TARGETS : [target], confidence: use.handle.confidence };
}

function memberRule(use: Use): MemberRule | undefined {
  return use.handle.role.members?.find((candidate) => candidate.name.test(use.name) && (candidate.when?.(use) ?? true));
}

export function libraryMember(scope: Scope, handle: Handle, name: string, index: number): Value | undefined {
  const use: Use = { handle, name, step: scope.body.step(index), index, scope };
  const rule = memberRule(use);
  return rule && given(rule.gives, use);
}

/** The value behind a rule's `gives`. */
export function given(gives: Gives | undefined, use: Use): Value {
  if (gives === undefined) return UNKNOWN;
  if (typeof gives === 'function') return gives(use) ?? UNKNOWN;
  if (gives === 'plain') return TEXT;
  const model = modelOf(use);
  const query = queryAt(use);
  const row = model === undefined ? UNKNOWN : instanceOf(model, query);
  if (gives === 'row') return row;
  if (gives === 'rows') return collectionOf(row);
  if (gives === 'optional-row') return { kind: 'wrapper', inner: row };
  const role = use.handle.stack.roles[gives];
  if (!role) throw new Error(`the stack ${use.handle.stack.name} has no role "${gives}"`);
  return { ...use.handle, role, model, query };
}

/** The handle's query with this use added. */
export function queryAt({ handle, scope, index }: Use): Query {
  return { file: scope.file.id, step: index, previous: handle.query };
}

/** A query's steps, the last one first. */
export function* queryLinks(query: Query | undefined): Generator<Query> {
  for (let link = query, count = 0; link && count < LONGEST_QUERY; link = link.previous, count++) yield link;
}

/** The handle's model, or else the class that the call is given: `find(Order.class)`, `Set<Order>()`. */
export function modelOf({ handle, step, index, scope }: Use): number | undefined {
  if (handle.model !== undefined) return handle.model;
  const named = step.details?.typeArguments?.map((text) => scope.typeAt(text, index)) ?? [];
  const passed = step.args.slice(0, 3).map((operand) => scope.valueOf(operand, index));
  return modelAmong([...passed.filter(({ kind }) => kind === 'class').reverse(), ...named.slice(0, 1)]);
}
