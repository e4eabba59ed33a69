// Finds the guards around a step.
import type { Operand } from '../../records/flow.js';
import { numberOf, variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { conditionsAt, type Condition } from '../dataflow/conditions.js';
import { reasonAt } from '../model/count.js';
import { expressionText } from '../model/expression-text.js';
import { means } from '../model/meanings.js';
import { suggests } from '../model/name-hints.js';
import type { FunctionEntry } from '../model/program.js';
import type { Reason } from '../model/report.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';
import type { Guard } from './guard.js';
import { guardOfMissing, memosAround } from './memos.js';
import type { Orms } from './orms.js';
import type { TermReader } from './term-reader.js';
import { bareTerm, RECEIVER } from './terms.js';

/** All guards between a step and the start of its unit. */
export function guardsAt(reader: TermReader, step: number, orms: Orms): Guard[] {
  const { scope, unit } = reader;
  const { body, file } = scope;
  const start = file.function(unit).step;
  const memos = memosAround(scope, step, unit);
  for (let block = body.step(step).parent; block > start; block = body.step(block).parent) {
    const { op } = body.step(block);
    // A handler that fills a cache is that cache's way to miss.
    const isHandler = op === 'catch' && memos.length === 0;
    if (isHandler || (op === 'arm' && endsInFailure(scope, block))) return [failureAt(file, block)];
  }
  return [...memos, ...conditionsAt(body, step, start).flatMap((condition) => guardBy(reader, condition, step, orms))];
}

function failureAt(file: SourceFile, step: number, basis?: Reason['basis']): Guard {
  return { kind: 'rare', since: step, reason: reasonAt(file, step, 'it runs only after a failure', basis) };
}

function guardBy(reader: TermReader, condition: Condition, step: number, orms: Orms): Guard[] {
  const { scope } = reader;
  const { body, file } = scope;
  const { test, subject, other, holds, choice: since } = condition;
  const reason = (claim: string, basis?: Reason['basis']): Reason => reasonAt(file, since, claim, basis);
  const text = (operand: Operand): string => `\`${expressionText(file, operand)}\``;
  if (test === 'equals')
    return holds
      ? [
          {
            kind: 'equals',
            subject,
            other,
            since,
            reason: reason(`it runs only where ${text(subject)} is ${text(other)}`),
          },
        ]
      : [];

  const variable = test === 'contains' ? undefined : file.variables[variableOf(subject)];
  if (variable && holds && suggests(variable.name, 'error')) return [failureAt(file, since, 'name')];
  if (variable && reader.slotOf(subject) > RECEIVER && bareTerm(reader.termOf(subject, since)).kind === 'parameter') {
    const standsIn =
      test === 'set' ||
      body.step(since).op !== 'choice' ||
      suggests(variable.name, 'identity') ||
      body.assignmentsOf(variableOf(subject)).some((set) => body.contains(since, set));
    const needs = holds ? 'truthy' : standsIn ? 'absent' : 'falsy';
    const claim = `it runs only if ${text(subject)} is ${{ truthy: 'set', falsy: 'off', absent: 'not given' }[needs]}`;
    return [{ kind: 'needs', subject, needs, since, reason: reason(claim) }];
  }
  if (holds)
    return suggests(variable?.name, 'bypassesCache')
      ? [{ kind: 'fallback', since, reason: reason('it runs only where the cache is bypassed', 'name') }]
      : [];
  if (orms.testsLoaded(scope, subject, other))
    return [{ kind: 'rare', since, reason: reason('it runs only for what was not loaded before', 'library') }];
  const missing = guardOfMissing(scope, condition, step);
  return missing ? [missing] : [];
}

/** An arm that gives up: by throwing, through a helper that throws, or by ending the process. */
function endsInFailure(scope: Scope, arm: number): boolean {
  const { body, resolver } = scope;
  // A search that returns what it finds throws only when it has found nothing.
  const returns = ({ op }: Step, step: number): boolean =>
    op === 'return' && body.functionOf(step) === body.functionOf(arm);
  if (body.step(arm).details?.exit === 'throw') return body.find(arm, returns).length === 0;
  const last = body.lastIn(arm);
  const { op, name, parent, args } = body.step(last);
  // Only calls of such names are looked into, since each one would load a file.
  if (op !== 'call' || parent !== arm || !suggests(name, 'fails')) return false;
  const { targets, overrides } = scope.callAt(last);
  // A command that ends with status 0 has done its ordinary work.
  if (targets.length === 0) return means(name, 'endsRun') && args.length > 0 && numberOf(args[0]) !== 0;
  return [...targets, ...overrides].every((id) => alwaysThrows(resolver.program.function(id)));
}

function alwaysThrows({ file, index, declaration }: FunctionEntry): boolean {
  const end = file.body.step(file.body.lastIn(declaration.step));
  return end.op === 'throw' && end.parent === declaration.step && file.returnsOf(index).length === 0;
}
