// GORM runs a model's hooks for each row of a slice that it reads or writes with one statement.
import { advice } from '../../model/finding.js';
import type { Framework, Part } from '../../model/framework.js';
import { gorm } from './gorm.js';

const CREATING = ['BeforeSave', 'BeforeCreate', 'AfterCreate', 'AfterSave'];
const HOOKS = new Map([
  ['Find', ['AfterFind']],
  ['Create', CREATING],
  ['CreateInBatches', CREATING],
  ['Save', CREATING],
  ['Delete', ['BeforeDelete', 'AfterDelete']],
]);

export const gormHooks: Framework = {
  name: 'GORM',
  languages: ['go'],
  invocationAt(scope, step) {
    const { body, file, resolver } = scope;
    const { name, args } = body.step(step);
    const hooks = HOOKS.get(name);
    if (!hooks || scope.callAt(step).io?.stack !== gorm) return undefined;
    const address = body.producer(args[0]);
    const rows = (address?.name === '&' ? address.args[0] : args[0]) ?? null;
    const slice = scope.valueOf(rows, step);
    if (slice.kind !== 'collection' || slice.element.kind !== 'instance') return undefined;
    const { type } = slice.element;
    const parts = hooks.flatMap((hook) =>
      resolver.members.methods(type, hook).map(({ id }): Part => ({ kind: 'method', id, takesRowAs: 'receiver' })),
    );
    const start = file.function(body.functionOf(step)).step;
    const skips = body.find(start, ({ details }) => details?.labels?.includes('SkipHooks') === true).length > 0;
    return parts.length > 0 && !skips ? { rows, isMany: true, parts } : undefined;
  },
  rowFix: ({ rows }) =>
    advice('batch-read', `Move the hook's query out of it, and run it once for all of \`${rows}\`.`, [
      '// GORM calls the hook for each row. Other code may rely on it, so skip it only here:',
      '// db.Session(&gorm.Session{SkipHooks: true}), which skips all hooks of the model.',
      `// Then do their work for all of ${rows} together.`,
    ]),
};
