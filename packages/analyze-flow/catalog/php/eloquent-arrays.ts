// A model that becomes an array or JSON runs the accessors in its `$appends`, and so do the related rows that it has loaded.
import type { Operand } from '../../../records/flow.js';
import { stepOf } from '../../../records/operands.js';
import { textsIn } from '../../model/declarations.js';
import type { Framework, Part } from '../../model/framework.js';
import { queryLinks } from '../../model/library-uses.js';
import { ANYTHING } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { Query } from '../../model/values.js';
import { rowQueryFix } from '../row-fix.js';
import { invocationOn } from '../shown-rows.js';
import { eloquentOrm } from './eloquent-relations.js';
import { accessorOf } from './eloquent.js';

const CONVERTS = /^(toArray|toJson|jsonSerialize)$/;
const CHANGES_SHOWN = /^(makeHidden(If)?|setHidden|setVisible|setAppends|withoutAppends)$/;

export const eloquentArrays: Framework = {
  name: 'Eloquent',
  languages: ['php'],
  invocationAt(scope, step) {
    const { body, resolver } = scope;
    const rows = convertedAt(scope, step);
    const invocation =
      rows === undefined || CONVERTS.test(body.producer(body.origin(rows, step))?.name ?? '')
        ? undefined
        : invocationOn(scope, rows, step, ({ type, query }) => partsOf(type, loadedBy(query, resolver), resolver));
    if (!invocation || changesShown(scope, step)) return undefined;
    return body.step(step).op === 'return' ? { ...invocation, name: 'return' } : invocation;
  },
  rowFix: rowQueryFix,
};

function convertedAt({ body, file }: Scope, step: number): Operand | undefined {
  const { op, name, on, args } = body.step(step);
  if (op === 'return') {
    const { kind, owner, modifiers = [], returns = '' } = file.function(body.functionOf(step));
    const isAction = kind === 'method' && owner !== undefined && file.type(owner).name.endsWith('Controller');
    // One that is declared to give a response has converted its rows itself.
    return isAction &&
      !/^[\w.]*(Response|View)$/.test(returns) &&
      !modifiers.some((modifier) => /^(private|protected|static)$/.test(modifier))
      ? on
      : undefined;
  }
  if (op === 'new') return name.endsWith('JsonResponse') ? args[0] : undefined;
  if (CONVERTS.test(name)) return on === 'super' || on === 'this' ? undefined : on;
  const receiver = body.producer(on)?.name ?? String(on);
  if (name === 'inertia' || (name === 'render' && receiver.endsWith('Inertia'))) return args[1];
  return name === 'json_encode' || (name === 'json' && /response$/i.test(receiver)) ? args[0] : undefined;
}

/** Whether the function, or one that it calls, hides attributes at run time. */
function changesShown(scope: Scope, step: number): boolean {
  const { body, file, resolver } = scope;
  const own = file.head.firstFunction + body.functionOf(step);
  const calls = body.find(file.function(body.functionOf(step)).step, ({ op }) => op === 'call');
  return [own, ...calls.flatMap((call) => scope.callAt(call).targets)].some((id) => {
    const { file: home, declaration } = resolver.program.function(id);
    return home.body.find(declaration.step, ({ name }) => CHANGES_SHOWN.test(name)).length > 0;
  });
}

function loadedBy(query: Query | undefined, resolver: Resolver): string[] {
  return [...queryLinks(query)].flatMap(({ file, step }) =>
    eloquentOrm.loadedBy(resolver.in(resolver.program.file(file)), step),
  );
}

/** `above` holds the models on the way, so that a cycle of `$with` ends. */
function partsOf(model: number, loaded: readonly string[], resolver: Resolver, above: readonly number[] = []): Part[] {
  const { members, program } = resolver;
  const [own] = members.methods(model, 'toArray');
  const whole: Part[] = own ? [{ kind: 'method', id: own.id, takesRowAs: 'receiver' }] : [];
  const entry = own && program.function(own.id);
  if (entry?.file.body.find(entry.declaration.step, ({ on }) => on === 'super').length === 0) return whole;

  const listed = (name: string): string[] => {
    const field = members.field(model, name);
    return field ? textsIn(resolver.in(field.entry.file), field.declaration.value, field.entry.declaration.step) : [];
  };
  const [hidden, visible] = [listed('hidden'), listed('visible')];
  const isShown = (name: string): boolean => !hidden.includes(name) && (visible.length === 0 || visible.includes(name));
  const appends = members.field(model, 'appends');
  const appended = listed('appends').flatMap((name): Part[] => {
    const id = isShown(name) ? accessorOf(model, name, resolver) : undefined;
    if (!appends || id === undefined) return [];
    const step = Math.max(stepOf(appends.declaration.value), appends.entry.declaration.step);
    const parts: Part[] = [{ kind: 'method', id, takesRowAs: 'receiver' }];
    return [{ kind: 'field', name, file: appends.entry.file.id, step, path: [], parts }];
  });

  const paths = [...loaded, ...(above.includes(model) ? [] : listed('with'))].map((path) => path.split('.'));
  const related = [...new Set(paths.map(([name = ANYTHING]) => name))].filter(isShown).flatMap((name): Part[] => {
    const { target, isMany } = eloquentOrm.relation(model, name, resolver) ?? {};
    const [method] = members.methods(model, name);
    if (target === undefined || !method) return [];
    const below = paths.filter((path) => path[0] === name && path.length > 1).map((path) => path.slice(1).join('.'));
    const parts = partsOf(target, below, resolver, [...above, model]);
    const { file, declaration } = program.function(method.id);
    return parts.length === 0
      ? []
      : [{ kind: 'field', name, file: file.id, step: declaration.step, path: [name], isMany, parts }];
  });
  return [...appended, ...related, ...whole];
}
