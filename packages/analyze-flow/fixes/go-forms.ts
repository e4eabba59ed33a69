// What Go's fixes need beyond the other languages': `range` forms, second results, and contexts to pass on.
import type { Operand } from '../../records/flow.js';
import { textOf, variableOperand } from '../../records/operands.js';
import { expressionText } from '../model/expression-text.js';
import type { Loop } from '../model/loop.js';
import type { Scope } from '../model/scope.js';
import { boundName, elementVariable } from '../resolve/loops.js';
import type { Iteration } from './code-styles.js';

/** A `range` loop with its header as written. It may run over a number, a map or positions. */
export function goRange(scope: Scope, loop: Loop, { element, source }: Iteration): Iteration {
  const { body, file } = scope;
  const [key, value] = [boundName(scope, loop, 'key'), boundName(scope, loop, 'value')];
  const names = value === undefined ? key : `${key ?? '_'}, ${value}`;
  const header = `for ${names === undefined ? '' : `${names} := `}range ${source}`;
  const ranged = scope.asCollection(scope.valueOf(loop.source, loop.step));
  const isMap = ranged.kind === 'collection' && ranged.key !== undefined;
  if (value !== undefined) return { element, source, header, needsList: isMap };

  const position = variableOperand(elementVariable(scope, loop));
  const written = expressionText(file, loop.source);
  const isIndexed =
    !isMap &&
    body.find(
      loop.block,
      ({ op, on, args }) => op === 'index' && args[0] === position && expressionText(file, on) === written,
    ).length > 0;
  return { element: isIndexed ? `${source}[${element}]` : element, source, header, needsList: !isIndexed };
}

/** The row that an insert is given, or the values that follow its SQL. */
export function storedByGo({ body }: Scope, step: number): readonly Operand[] {
  const { name, args } = body.step(step);
  if (/^(Create|Insert(One)?|Save)$/.test(name)) return args.slice(-1);
  const statement = args.findIndex((operand) => /^\s*insert\b/i.test(textOf(body.origin(operand, step)) ?? ''));
  return statement < 0 || name.startsWith('Named') ? [] : args.slice(statement + 1);
}

/** The names that take a call's results: in Go, an error may be the second. */
export function withGoError({ body, file }: Scope, step: number, variable: string): string {
  const hasSeveral = file.language === 'go' && body.producer(body.userOf(step))?.op === 'index';
  return hasSeveral ? `${variable}, err` : variable;
}

/** Whether a call fills a slice, or returns one beside its error. */
export function givesGoSlice(scope: Scope, step: number): boolean {
  if (scope.file.language !== 'go') return false;
  const { name, args } = scope.body.step(step);
  const given = scope.valueOf(name === 'Find' && scope.callAt(step).io ? args[0] : step, step);
  const rows = given.kind === 'tuple' ? given.items[0] : given;
  return rows?.kind === 'collection' && rows.element.kind === 'instance';
}
