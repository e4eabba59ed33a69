import { becauseAt } from '../../model/count.js';
import type { Habits } from '../../model/habits.js';
import type { Loop } from '../../model/loop.js';
import { suggests } from '../../model/name-hints.js';
import type { Scope } from '../../model/scope.js';

const MIGRATION_STEP = /^(Migrate|Rollback|Up|Down)$/;

export const GO_HABITS: Habits = {
  passesOf(scope, loop, element) {
    const because = becauseAt(scope.file, loop.step);
    if (isScaffolding(scope, loop.step)) return because('never', 'it is a test helper or a migration', 'name');
    if (loop.kind !== 'each') return undefined;
    if (receivesMessages(scope, loop, element)) return because('per-round', 'the loop waits on a channel', 'code');
    // `range` also takes a number, and an outside function's result may be one.
    const { kind } = scope.valueOf(loop.source, loop.step);
    const name = scope.nameOf(loop.source);
    const isRounds =
      (kind === 'plain' || kind === 'unknown') && (suggests(name, 'workers') || suggests(name, 'attempts'));
    return isRounds ? because('per-round', `\`${name ?? ''}\` counts workers or attempts`, 'name') : undefined;
  },
};

function receivesMessages(scope: Scope, { source, step, block }: Loop, element: number): boolean {
  const { body } = scope;
  const value = scope.asCollection(scope.valueOf(source, step));
  if ((value.kind === 'external' && value.name === 'chan') || scope.nameOf(source) === 'C') return true;
  // A slice's only loop variable is a number. Where a field of unknown type gives one with members, it is a channel.
  const hasValue = body
    .children(block)
    .some((part) => body.step(part).op === 'element' && body.step(part).name === 'value');
  if (hasValue || element < 0 || value.kind === 'collection' || body.producer(source)?.op !== 'member') return false;
  return body.usesOf(element).some((use) => body.step(use).op === 'member');
}

/** Go keeps test helpers and migrations in ordinary files. */
function isScaffolding({ body, file }: Scope, step: number): boolean {
  if (file.head.role !== 'source') return false;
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
