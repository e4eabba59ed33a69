// Whether reads in several methods meet in one request, with nothing changing their data meanwhile.
import { append, at, groupBy } from '../../../common/collections.js';
import type { CallGraph } from '../../cost/call-graph.js';
import type { Effect } from '../../cost/effects.js';
import { longestRun } from '../../dataflow/paths.js';
import type { Site } from '../../model/call.js';
import type { Program } from '../../model/program.js';
import type { EntryPoint } from '../../model/report.js';
import type { Scope } from '../../model/scope.js';
import { takesRequest } from '../../requests/audience.js';
import { sitesIn } from '../../resolve/sites.js';

const ENTRY_POINTS_COMPARED = 30;

export interface Place {
  scope: Scope;
  effect: Effect;
}

export interface Meeting {
  entryPoint: EntryPoint;
  /** Positions among the places. */
  reads: number[];
}

/** The entry points that run more than one of the reads and none of the `writers` of their data, the busiest first. */
export function meetingsOf(graph: CallGraph, places: readonly Place[], writers: readonly number[]): Meeting[] {
  const reached = new Map<EntryPoint, number[]>();
  places.forEach(({ effect }, position) => {
    for (const entryPoint of graph.entryPointsOf(effect.function, ENTRY_POINTS_COMPARED))
      append(reached, entryPoint, position);
  });
  const shared = [...reached].filter(([{ kind }, reads]) => reads.length > 1 && kind !== 'startup');
  if (shared.length === 0) return [];
  const writing = new Set(writers.flatMap((id) => graph.entryPointsOf(id, ENTRY_POINTS_COMPARED)));
  return shared
    .filter(([entryPoint, reads]) => {
      const met = reads.map((position) => at(places, position));
      return !writing.has(entryPoint) && !areAlternatives(met) && !areVariants(graph, met);
    })
    .map(([entryPoint, reads]) => ({ entryPoint, reads }))
    .sort((a, b) => b.reads.length - a.reads.length);
}

export function servesKnownRequest(program: Program, graph: CallGraph, functionId: number): boolean {
  const { declaration } = program.function(functionId);
  const isHandler = takesRequest(program.function(functionId));
  // A decorator registers a function that nothing calls with some framework.
  const [, caller] = graph.callersOf(functionId);
  const isRegistered = declaration.annotations !== undefined && declaration.owner === undefined && caller === undefined;
  return isHandler || isRegistered || graph.entryPointsOf(functionId, 1).length > 0;
}

/** Each command is a process of its own, and shares nothing with the next. */
export function runsOnlyInCommands(program: Program, graph: CallGraph, functionId: number): boolean {
  const entryPoints = graph.entryPointsOf(functionId, ENTRY_POINTS_COMPARED);
  if (entryPoints.length === 0) return isPartOfScript(program, graph, functionId);
  return entryPoints.every(({ kind }) => kind === 'command');
}

/** The top level of its own file runs it, and no other file does. */
function isPartOfScript(program: Program, graph: CallGraph, functionId: number): boolean {
  const callers = [...graph.callersOf(functionId)];
  const { head } = program.function(functionId).file;
  const home = program.fileOfFunction(functionId);
  return callers.includes(head.firstFunction) && callers.every((id) => program.fileOfFunction(id) === home);
}

/** A private function that only other such functions call. An annotation may be a framework's way in. */
export function isDeadCode(program: Program, graph: CallGraph, functionId: number): boolean {
  for (const id of graph.callersOf(functionId)) {
    const { modifiers, annotations } = program.function(id).declaration;
    if (annotations || !modifiers?.includes('private')) return false;
  }
  return true;
}

/** Overloads, implementations of one interface and copies share a name. A caller picks one, unless they call each other. */
export function areVariants(graph: CallGraph, places: readonly Place[]): boolean {
  const names = places.map(
    ({ scope: { file, body }, effect }) => file.functions[file.outermostNamed(body.functionOf(effect.step))]?.name,
  );
  if (new Set(names).size > 1) return false;
  const functions = new Set(places.map(({ effect }) => effect.function));
  return ![...functions].some((id) =>
    [...graph.callersOf(id)].some((caller) => caller !== id && functions.has(caller)),
  );
}

/** Whether one function makes or calls each of the reads, and never two on one path, as a dispatch by HTTP verb does. */
function areAlternatives(places: readonly Place[]): boolean {
  const { scope } = at(places, 0);
  const leadsTo = ({ step, call }: Site, { effect, scope: home }: Place): boolean =>
    call.targets.includes(effect.function) || (home.file.id === scope.file.id && step === effect.step);
  const sites = sitesIn(scope).filter((site) => places.some((place) => leadsTo(site, place)));
  return [...groupBy(sites, ({ step }) => scope.body.functionOf(step)).values()].some(
    (own) =>
      places.every((place) => own.some((site) => leadsTo(site, place))) &&
      longestRun(scope.file, own, ({ step }) => step).length === 1,
  );
}
