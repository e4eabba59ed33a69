// Call paths and loops as a report shows them.
import { textOf } from '../../records/operands.js';
import type { Count } from '../model/count.js';
import { calleeText, expressionText } from '../model/expression-text.js';
import type { Cost } from '../model/finding.js';
import type { Program } from '../model/program.js';
import type { CallPath, EntryPoint, Hop } from '../model/report.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';
import { describeLoop } from '../resolve/loops.js';
import type { CallGraph } from './call-graph.js';
import type { Effect } from './effects.js';
import type { PlannedLoop } from './plan.js';

const MOST_HOPS = 16;

/** What a call path's first step calls. */
export function calledText(
  file: SourceFile,
  { step, argument, text }: Pick<Effect, 'step' | 'argument' | 'text'>,
): string {
  if (text !== undefined) return text;
  if (argument < 0) return calleeText(file, step);
  const named = file.body.step(step).args[argument];
  const [receiver, method] = file.body.producer(named)?.op === 'list' ? (file.body.producer(named)?.args ?? []) : [];
  return method === undefined
    ? expressionText(file, named)
    : `${expressionText(file, receiver)}->${textOf(method) ?? ''}`;
}

export function pathOf(program: Program, effect: Effect): CallPath {
  const hopAt = (stop: Effect): Hop => {
    const { file } = program.function(stop.function);
    const method = file.qualifiedName(file.body.functionOf(stop.step));
    const call = calledText(file, stop);
    const { line = file.body.step(stop.step).line } = stop;
    return { file: file.path, line, method, call, confidence: stop.hopConfidence };
  };
  const hops: Hop[] = [];
  let hop = effect;
  for (; hop.next; hop = hop.next) if (hops.length < MOST_HOPS - 1) hops.push(hopAt(hop));
  hops.push(hopAt(hop));
  const { io } = effect.end;
  return {
    backend: io.stack.backend,
    stack: io.stack.name,
    access: io.access,
    hops,
    omittedHops: effect.length > MOST_HOPS ? effect.length - MOST_HOPS : undefined,
  };
}

/** What some calls cost. Where they go to both backends, the slower kind, the remote calls, are counted. */
export function costOf(calls: readonly { effect: Effect; counts: readonly Count[] }[]): Cost {
  const backendOf = ({ effect }: { effect: Effect }): Cost['backend'] => effect.end.io.stack.backend;
  const backend = calls.some((call) => backendOf(call) === 'remote') ? 'remote' : 'database';
  return {
    backend,
    calls: calls
      .filter((call) => backendOf(call) === backend)
      .map(({ effect: { end }, counts }) => ({ key: `${end.function}:${end.step}`, counts })),
  };
}

export function entryPointsAt({ file, body }: Scope, graph: CallGraph, step: number): EntryPoint[] {
  return graph.entryPointsOf(file.head.firstFunction + body.functionOf(step));
}

export function describePlanned(scope: Scope, loop: PlannedLoop): string {
  return loop.lister === undefined ? describeLoop(scope, loop) : `for each row that ${loop.lister} lists`;
}

/** When a loop makes a call, by the collection that it grows with: "for each row of `orders.findAll()`". */
export function passText(scope: Scope, loop: PlannedLoop, { origin, elements }: Count): string {
  if (elements && (origin === 'query' || (elements.noun === 'row' && origin)))
    return `for each ${elements.noun} ${elements.of}`;
  if (loop.kind === 'each' || loop.kind === 'callback')
    return loop.text ? `for each element of \`${loop.text}\`` : 'for each element';
  return `on each pass, ${describeLoop(scope, loop)}`;
}
