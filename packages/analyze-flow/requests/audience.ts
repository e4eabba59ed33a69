// Who waits for a piece of code.
import type { Costs } from '../cost/costs.js';
import { suggests } from '../model/name-hints.js';
import type { FunctionEntry } from '../model/program.js';
import type { EntryPoint } from '../model/report.js';
import type { Scope } from '../model/scope.js';

/** `cold` code sets up, seeds, upgrades, or is run by hand. */
export type Audience = 'request' | 'background' | 'cold' | 'unknown';

const SEEDING_PATH =
  /(^|\/)(seed(s|ers?)?|(seed|populate|dummy)[-_][\w-]+|([\w-]+[-_])?(dummy|fake|sample|demo)[-_]?data|(Data)?[fF]ixtures|database\/factories)[/.]/;
const SEEDING =
  /(^|[^a-z])seed|Seed|[fF]ixtures?\b|[dD]emo(Data)?\b|[bB]ootstrap|Initiali[sz](er|ation)|^[iI]nit(iali[sz]e|[A-Z_]|$)|^[mM]igrate/;

/** `entryPoints` are those that reach the step. */
export function audienceOf(scope: Scope, step: number, entryPoints: readonly EntryPoint[], costs: Costs): Audience {
  const { file, body } = scope;
  const has = (...kinds: EntryPoint['kind'][]): boolean => entryPoints.some(({ kind }) => kinds.includes(kind));
  if (SEEDING_PATH.test(file.path)) return 'cold';
  if (has('route')) return 'request';
  if (has('job', 'listener')) return 'background';
  if (isSetUpCode(scope, step)) return 'cold';
  const functionId = file.head.firstFunction + body.functionOf(step);
  if (entryPoints.length > 0) return mayRunOtherwise(functionId, costs) ? 'background' : 'cold';
  const callers = [...costs.graph.callersOf(functionId)];
  const serves = (id: number): boolean =>
    costs.schemas.isResolver(id) || takesRequest(scope.resolver.program.function(id));
  return callers.some(serves) ? 'request' : 'unknown';
}

/** A handler shows by what it is given, even where its framework is not in the catalog. */
export function takesRequest({ file, declaration }: FunctionEntry): boolean {
  return file.parametersOf(declaration).some(({ name }) => suggests(name, 'request'));
}

/** Whether its folder or its name says that code sets the application up, or seeds data. */
export function isSetUpCode({ file, body }: Scope, step: number): boolean {
  const names = (file.qualifiedName(body.functionOf(step)) ?? '').split('.');
  return SEEDING_PATH.test(file.path) || names.some((name) => SEEDING.test(name));
}

/** A program's `main` also reaches the handlers that it hands to a framework which the catalog lacks. */
function mayRunOtherwise(functionId: number, { graph, summaries }: Costs): boolean {
  for (const id of graph.callersOf(functionId))
    if (summaries.sitesCalling(id).some(({ handedTo, passes }) => handedTo && passes.length === 0)) return true;
  return false;
}
