// The SQL that a call is given, as far as the source spells it out.
import type { Operand } from '../../records/flow.js';
import { nameOf, textOf, variableOf } from '../../records/operands.js';
import type { Scope } from './scope.js';

const DEEPEST = 6;
const MOST_PIECES = 8;
/** Stands for a piece that is only known at run time. */
const GAP = '?';
/** These fill in or wrap the text that they are given, or are called on. */
const KEEPS_TEXT = /^(s?printf|format(ted)?|prepare|text|sql|rebind|dedent|trim|strip\w*)$/i;

const STATEMENT =
  /^(select\s+(distinct\s+|top\s+\S+\s+)?(\S+\s+(as\s+\S+\s+)?from\s|\S+(\s+as\s+\S+)?\s*,|\w+\()|insert\s+(\w+\s+){0,2}into\s+\S+\s*(\(|values|set|select)|(replace|merge)\s+into\s|update\s+\S+\s+(\w+\s+)?set\s|delete\s+from\s|with\s+(recursive\s+)?\w+\s+as\s*\()/i;
/** "Select one from the list" has the shape of a statement. */
const PROSE = /^\w+\s+(\S+\s+)?(from|into)\s+(the|an?|your|this)\s+(?!where\b)[a-z]/;
const NAMES_STATEMENT = /^\$?(sql(_?(query|text))?|query)$/i;
const NAMES_VALUES = /^\$?(args|params|parameters|values|bindings)$/;

/** The argument of a call that plainly is a statement. It may follow a connection, a context or a destination. */
export function statementGivenTo(scope: Scope, call: number): string | undefined {
  return scope.body
    .step(call)
    .args.slice(0, 3)
    .map((operand) => spelledOut(scope, operand, call, 0).trimStart())
    .find((text) => STATEMENT.test(text) && !PROSE.test(text));
}

/** `query(sql, params)` inside a helper that was given both: its callers spell the statement out. */
export function passesStatementOn({ body, file }: Scope, call: number): boolean {
  const parameterIn = (operand: Operand | undefined): string => {
    const origin = body.origin(operand, call);
    const wrapper = body.producer(origin);
    const inner = wrapper?.op === 'call' && wrapper.args.length === 1 ? wrapper.args[0] : origin;
    const variable = file.variables[variableOf(inner)];
    return variable?.kind === 'parameter' ? variable.name : '';
  };
  const names = body.step(call).args.slice(0, 4).map(parameterIn);
  return names.some((name, position) => NAMES_STATEMENT.test(name) && NAMES_VALUES.test(names[position + 1] ?? ''));
}

function spelledOut(scope: Scope, operand: Operand | undefined, atStep: number, depth: number): string {
  if (depth > DEEPEST) return GAP;
  const { body } = scope;
  const origin = body.origin(operand, atStep);
  const text = textOf(origin);
  if (text !== undefined) return text;
  const inner = (part: Operand | undefined, at = atStep): string => spelledOut(scope, part, at, depth + 1);

  if (variableOf(origin) >= 0) {
    // A statement that grows with `+=` starts with what it was given first.
    const [first] = body.assignmentsOf(variableOf(origin));
    return first === undefined ? GAP : inner(body.step(first).args[0], first);
  }
  const step = body.producer(origin);
  const constant = step?.op === 'member' && /^(this|self)$/.test(nameOf(step.on) ?? '') ? step.name : nameOf(origin);
  if (constant !== undefined) {
    const type = body.typeOf(atStep);
    return type < 0 ? GAP : inner(scope.file.type(type).fields?.find(({ name }) => name === constant)?.value);
  }
  if (!step || typeof origin !== 'number') return GAP;
  if (step.op === 'template' || (step.op === 'operator' && /^[+%]$/.test(step.name))) {
    const pieces = step.args.slice(0, MOST_PIECES);
    return pieces.map((piece) => inner(piece, origin)).join('');
  }
  // Drivers take `{ text, values }` or `{ sql, values }`.
  if (step.op === 'object')
    return inner(
      step.args[step.details?.labels?.findIndex((label) => label === 'text' || label === 'sql') ?? -1],
      origin,
    );
  if (step.op !== 'call' || !KEEPS_TEXT.test(step.name)) return GAP;
  const receiver = inner(step.on, origin);
  return receiver === GAP ? inner(step.args[0], origin) : receiver;
}
