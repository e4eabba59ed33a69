// The functions that code hands to a scheduler, a queue or a command-line parser.
import { stepOf } from '../../../records/operands.js';
import type { Handover } from '../../model/entry-marks.js';
import { COMPUTED, type Entry } from '../../model/entry.js';
import { given, textsGiven, type Argument } from '../../model/marks.js';
import type { Scope } from '../../model/scope.js';
import { functionsHanded, labelledOperands } from './handed-functions.js';
import { importsAny, markOfCall, writtenCall } from './mark-reader.js';

export type FrameworkHandover = Handover & { framework: string };

export interface Handed {
  entry: Entry;
  /** The command that it runs, by its name or its class. The entry has no handler until that is found. */
  command?: Argument;
}

export function handedIn(scope: Scope, all: readonly FrameworkHandover[]): Handed[] {
  const { file, body } = scope;
  const handovers = all.filter(({ imports }) => importsAny(file, imports));
  if (handovers.length === 0) return [];
  return body.steps.flatMap(({ op, line }, step): Handed[] => {
    if (op !== 'call' && op !== 'new') return [];
    const written = writtenCall(scope, step);
    const handover = handovers.find(({ call }) => call.test(written));
    if (!handover) return [];
    const { kind, framework, handler, label = [] } = handover;
    const mark = markOfCall(scope, step);
    const entry: Entry = { kind, framework, place: { file: file.path, line }, handlers: [], middleware: [] };
    if (handler === 'command') return given(mark.args, 0).map((command) => ({ entry, command }));
    const handlers = handlersAt(scope, step, handler);
    if (handlers[0] === undefined) return [];
    const named = textsGiven(mark, ...label).find((text) => text !== '' && !text.includes(COMPUTED));
    const { file: home, index } = scope.resolver.program.function(handlers[0]);
    const name = (kind === 'command' ? named?.split(' ')[0] : named) ?? home.qualifiedName(index) ?? written;
    return [{ entry: { ...entry, name, handlers } }];
  });
}

function handlersAt(scope: Scope, step: number, handler: Exclude<Handover['handler'], 'command'>): number[] {
  const { file, body } = scope;
  if (handler === 'caller') return [file.head.firstFunction + body.functionOf(step)];
  const operands = labelledOperands(scope, step);
  if (handler === 'called') {
    const lambda = operands.find(({ operand }) => body.producer(operand)?.op === 'function');
    return lambda ? calledBy(scope, stepOf(lambda.operand)) : [];
  }
  const chosen = operands.filter(({ label }, position) => handler?.includes(label ?? position) ?? true);
  return [...new Set(chosen.flatMap(({ operand }) => functionsHanded(scope, operand, step)))];
}

/** The lambda itself stands in where its call leads nowhere known. */
function calledBy(scope: Scope, lambda: number): number[] {
  const { file, body } = scope;
  const last = body.find(lambda, ({ op }) => op === 'call').at(-1);
  const call = last === undefined ? undefined : scope.callAt(last);
  const called = [...(call?.targets ?? []), ...(call?.overrides ?? [])];
  return called.length > 0 ? called : [file.head.firstFunction + body.functionOf(lambda)];
}
