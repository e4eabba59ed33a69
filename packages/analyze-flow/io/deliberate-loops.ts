// Loops that take one element at a time on purpose, so that a batch would be no fix.
import type { Operand } from '../../records/flow.js';
import { isLiteral, textOf, variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { calleeText } from '../model/expression-text.js';
import type { Scope } from '../model/scope.js';
import { snakeCase } from '../model/wording.js';
import { elementVariable, type Loop } from '../resolve/loops.js';

const PAUSES = /^_?(sleep|Sleep|usleep|Delay|pause|throttle)$/;
const ASKS_USER = /^(input|(click|typer|inquirer)\.(confirm|prompt)|\$(this|io)->(ask|choice|confirm))$/;
const GROUPED_BY_KIND = /_(by|per)_(\w+_)?(type|table|kind)$/;
const READS_FILE = /^(ReadFile|readFile(Sync)?|file_get_contents|ReadAllText(Async)?|read_text|readString)$/;
const RUNS_SCRIPT = /^(exec(ute)?(Context|script)?|unprepared|query|ExecuteSqlRaw(Async)?)$/i;
const BEFORE_TABLE =
  /^\s*(SELECT\s.*\sFROM|DELETE FROM|UPDATE|TRUNCATE( TABLE)?|ANALYZE|VACUUM|(ALTER|CREATE|DROP) (TABLE|DATABASE|SCHEMA|INDEX)( IF( NOT)? EXISTS)?) ["`[]?$/s;
const FORMATS = /^([sS]printf|[fF]ormat|formatted)$/;
const EMPTIES_TABLE = /(truncate|drop)_?table/i;
const MIGRATION_STEP = /^(Migrate|Rollback|Up|Down)$/;

export function isDeliberate(scope: Scope, loop: Loop): boolean {
  return [
    recoversFromError,
    isThrottled,
    goesKindByKind,
    readsPageByPage,
    goesTableByTable,
    runsScripts,
    runsMigrations,
    startsWorkers,
    isGoScaffolding,
  ].some((excuse) => excuse(scope, loop));
}

/** In an error handler, as when a batch has failed and its elements are tried one by one. */
function recoversFromError({ body }: Scope, { step }: Loop): boolean {
  let block = body.step(step).parent;
  while (block > 0 && body.step(block).op !== 'function' && body.step(block).op !== 'catch')
    block = body.step(block).parent;
  return block > 0 && body.step(block).op === 'catch';
}

/** Every pass waits, for a time or for a person, which takes far longer than its calls. */
function isThrottled({ body, file }: Scope, { block }: Loop): boolean {
  const waits = (step: number): boolean => PAUSES.test(body.step(step).name) || ASKS_USER.test(calleeText(file, step));
  return body
    .children(block)
    .flatMap((step) => (body.step(step).op === 'try' ? body.children(step) : step))
    .some((step) => body.step(step).op === 'call' && waits(step));
}

/** `idsByType` is the batched form already: one call for each table. */
function goesKindByKind(scope: Scope, { source, step }: Loop): boolean {
  const { name = '', on } = scope.body.producer(source) ?? {};
  const map = /^(items|entries|entrySet|values)$/.test(name) ? on : source;
  if (!GROUPED_BY_KIND.test(snakeCase(scope.nameOf(map) ?? ''))) return false;
  // A plain list of that name holds the rows of one kind.
  const value = scope.valueOf(map, step);
  return value.kind !== 'collection' || value.key !== undefined || value.element.kind !== 'instance';
}

/** `rows(offset=i * size, limit=size)`, whatever the count is called. */
function readsPageByPage(scope: Scope, loop: Loop): boolean {
  const { body } = scope;
  const counter = elementVariable(scope, loop);
  if (counter < 0) return false;
  return body.usesOf(counter).some((use) => {
    const { args = [], details } = body.step(use).name === '*' ? (body.steps[body.userOf(use)] ?? {}) : {};
    const labels = details?.labels ?? [];
    return (
      /^(offset|skip|start)$/.test(labels[args.indexOf(use)] ?? '') &&
      labels.some((label) => label === 'limit' || label === 'take')
    );
  });
}

/** The element is the name of the table, and no statement serves several tables. */
function goesTableByTable(scope: Scope, loop: Loop): boolean {
  const { body } = scope;
  const element = elementVariable(scope, loop);
  const namesTable = ({ op, name, on, args }: Step): boolean => {
    const position = args.findIndex((operand) => variableOf(operand) === element);
    if (position < 0) return false;
    if (op === 'call' && EMPTIES_TABLE.test(name)) return true;
    if (op === 'call' && FORMATS.test(name)) {
      const [pattern, gaps] = textOf(on) === undefined ? [args[0], position] : [on, position + 1];
      return BEFORE_TABLE.test(
        textOf(pattern)
          ?.split(/%\w|\{\d*\}/)
          .slice(0, gaps)
          .join('') ?? '',
      );
    }
    return (op === 'template' || name === '+') && BEFORE_TABLE.test(textOf(args[position - 1]) ?? '');
  };
  return element >= 0 && body.find(loop.block, namesTable).length > 0;
}

/** Each pass reads a file and runs it as SQL. */
function runsScripts({ body }: Scope, { block }: Loop): boolean {
  const isFileText = (operand: Operand | undefined, atStep: number): boolean => {
    const { op, name = '', on, args = [] } = body.producer(body.origin(operand, atStep)) ?? {};
    // Go takes the first of two results, and converts its bytes.
    const isGoStep = op === 'index' || (op === 'call' && name === 'string');
    const inner = isGoStep ? body.producer(body.origin(on ?? args[0], atStep)) : undefined;
    return [name, inner?.name, body.producer(inner?.on)?.name].some((called) => READS_FILE.test(called ?? ''));
  };
  const isStatement = (args: readonly Operand[], call: number): boolean =>
    isFileText(args.at(-1), call) && !args.some((operand) => isLiteral(body.origin(operand, call)));
  return (
    body.find(block, ({ op, name, args }, call) => op === 'call' && RUNS_SCRIPT.test(name) && isStatement(args, call))
      .length > 0
  );
}

/** Each migration must be done and recorded before the next starts. */
function runsMigrations(scope: Scope, loop: Loop): boolean {
  const element = scope.file.variables[elementVariable(scope, loop)]?.name ?? '';
  return /^\$?migration_(file|script)$/.test(snakeCase(element));
}

/** Each pass of a count starts a function that loops without end. */
function startsWorkers(scope: Scope, { kind, block, source }: Loop): boolean {
  const { body } = scope;
  if (kind !== 'count' && !/^(max|num)[A-Z_]|(Count|Size|Limit)$/.test(scope.nameOf(source) ?? '')) return false;
  const endless = body.find(
    block,
    ({ op, name, on, parent }) =>
      op === 'loop' && name !== 'each' && (on === null || on === true) && body.step(parent).op === 'function',
  );
  return endless.length > 0;
}

/** Go keeps test helpers and migrations in ordinary files. */
function isGoScaffolding({ body, file }: Scope, { step }: Loop): boolean {
  if (file.language !== 'go' || file.head.role !== 'source') return false;
  for (let index: number | undefined = body.functionOf(step); index; index = file.function(index).parent) {
    const definition = file.function(index);
    const { args = [], details } = body.steps[body.userOf(definition.step)] ?? {};
    if (
      MIGRATION_STEP.test(details?.labels?.[args.indexOf(definition.step)] ?? '') ||
      /ForTest(s|ing)?$/.test(definition.name ?? '') ||
      file.parametersOf(definition).some(({ type }) => /^\*?testing\.\w+$/.test(type ?? ''))
    )
      return true;
  }
  return false;
}
