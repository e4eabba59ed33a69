// The routes that a file is, because of where it lies.
import { numberLiteral, textOf, variableOperand } from '../../../records/operands.js';
import type { FileRoute } from '../../model/entry-marks.js';
import type { Entry } from '../../model/entry.js';
import type { FunctionEntry } from '../../model/program.js';
import type { Scope } from '../../model/scope.js';
import { functionsHanded, wrappersAround } from './handed-functions.js';

const VERB = /^(GET|POST|PUT|PATCH|DELETE)$/;

export function routesOfFile(scope: Scope, framework: string, { path, exports }: FileRoute): Entry[] {
  const { file, resolver } = scope;
  return Object.entries(exports).flatMap(([name, verb]) => {
    const found = exported(scope, name);
    if (!found) return [];
    const { handlers, middleware, line } = found;
    const tested = verb === 'ANY' ? handlers.flatMap((id) => verbsTestedIn(resolver.program.function(id))) : [];
    return (tested.length > 0 ? tested : [verb]).map((method): Entry => ({
      kind: 'route',
      framework,
      method,
      path,
      place: { file: file.path, line },
      handlers,
      middleware,
      ...(handlers.length === 0 && { unreadHandler: name }),
    }));
  });
}

function exported(scope: Scope, name: string): (Pick<Entry, 'handlers' | 'middleware'> & { line: number }) | undefined {
  const { file, resolver, end } = scope;
  const variable = file.variables.findIndex((one) => one.name === name && one.traits?.includes('export'));
  const operand = variable < 0 ? file.exports.findLast((one) => one.name === name)?.value : variableOperand(variable);
  const value = resolver.names.exportOf([file.id], name);
  const isPassedOn = file.imports.some(({ local, exported: passes }) => passes && local === name);
  const isDeclared = file.functions.some((one) => one.name === name && one.modifiers?.includes('export'));
  if (operand === undefined && !isPassedOn && !isDeclared) return undefined;
  const own = operand === undefined ? [] : functionsHanded(scope, operand, end);
  const handlers = own.length === 0 && value.kind === 'function' ? value.targets : own;
  const here = handlers.map((id) => resolver.program.function(id)).find((handler) => handler.file.id === file.id);
  const middleware = operand === undefined ? [] : wrappersAround(scope, operand, end);
  return { handlers, middleware, line: file.variables[variable]?.line ?? here?.declaration.line ?? 1 };
}

/** The verbs that a handler compares the request's method with. None if it goes on to serve the other verbs too. */
function verbsTestedIn({ file: { body }, declaration }: FunctionEntry): string[] {
  const verbs = new Set<string>();
  let isClosed = false;
  for (const step of body.find(declaration.step, ({ op }) => op === 'operator' || op === 'arm')) {
    const { op, name, args } = body.step(step);
    const compared = args.flatMap((operand) => textOf(operand) ?? []).filter((text) => VERB.test(text));
    for (const verb of compared) verbs.add(verb);
    if (compared.length === 0) continue;
    const choice = body.steps[body.userOf(step)]?.parent ?? -1;
    const isAll =
      choice >= 0 && body.children(choice).length === 1 && body.lastIn(choice) === body.lastIn(declaration.step);
    isClosed ||= op === 'arm' || name.startsWith('!') || isAll;
  }
  const refusesOthers = body.find(declaration.step, ({ args }) => args.includes(numberLiteral(405))).length > 0;
  return isClosed || refusesOthers || verbs.size > 1 ? [...verbs] : [];
}
