// A syndication feed runs its `item_…` methods for each of its items.
import { ancestry, hasOutsideBase } from '../../model/declarations.js';
import type { Framework, LoadFix, Part } from '../../model/framework.js';
import type { Rendering } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { instanceOf, type Value } from '../../model/values.js';
import { rowQueryFix } from '../row-fix.js';
import { namedBy, type Named } from '../templates/names.js';
import { fieldOf, resultsOf, scopeOf, valueOf } from './class-settings.js';
import { hasMethod } from './class-views.js';
import { attributeParts, textParts } from './row-attributes.js';
import { declaredAs, modelOfRows, statementAt } from './view-rows.js';

export const djangoFeeds: Framework = {
  name: 'Django feeds',
  languages: ['python'],
  actionsOf({ resolver }, feed) {
    const model = modelOfItems(feed, resolver);
    if (model === undefined) return [];
    const rows = resultsOf(feed, 'items', resolver);
    const isUnrun = rows.some((given) => valueOf(given, resolver).kind === 'handle');
    const query = { ...statementAt(declaredAs(feed, resolver)), ...(!isUnrun && { io: undefined }) };
    const parts = [{ ...query, rows, isMany: true, loadFix: inItems, parts: itemParts(feed, model, resolver) }];
    return [{ names: ['__call__'], parts }];
  },
  rowFix: rowQueryFix,
};

/** The row that an `item_…` method is given. */
export function rowOfFeed({ file, resolver }: Scope, parameter: number): Value | undefined {
  const { name, owner } = file.function(file.variable(parameter).function);
  const model =
    owner !== undefined && name?.startsWith('item_') ? modelOfItems(file.head.firstType + owner, resolver) : undefined;
  return model === undefined ? undefined : instanceOf(model);
}

/** They tell a feed's templates what `obj` is. The feed's action counts their runs. */
export function feedRenderingsIn({ file, resolver }: Scope): Rendering[] {
  return file.types.flatMap(({ step, bases }, index) => {
    const feed = file.head.firstType + index;
    const model = bases && modelOfItems(feed, resolver);
    if (model === undefined) return [];
    const context = new Map([['obj', [{ file: file.id, step, operand: null, value: instanceOf(model) }]]]);
    return templatesOf(feed, resolver).map((named) => ({ ...named, file: file.id, step, contexts: [context] }));
  });
}

function templatesOf(feed: number, resolver: Resolver): Named[] {
  return ['title_template', 'description_template'].flatMap((name) => {
    const given = fieldOf(feed, name, resolver);
    return given ? namedBy(scopeOf(given, resolver), given.operand, given.step) : [];
  });
}

function modelOfItems(feed: number, resolver: Resolver): number | undefined {
  if (!hasOutsideBase(feed, (name) => /^django\..*\.Feed$/.test(name), resolver)) return undefined;
  return resultsOf(feed, 'items', resolver).flatMap((rows) => modelOfRows(rows, resolver) ?? [])[0];
}

const inItems = (): LoadFix => ({ where: 'in the query that `items` returns' });

function itemParts(feed: number, model: number, resolver: Resolver): Part[] {
  const hasTemplate = (name: string): boolean =>
    fieldOf(feed, `${name.slice('item_'.length)}_template`, resolver) !== undefined;
  const isInherited = (name: string): boolean =>
    !hasMethod(feed, name, resolver) && !fieldOf(feed, name, resolver) && !hasTemplate(name);
  const names = ancestry(feed, resolver).flatMap(({ file, index }) =>
    file.functions.flatMap(({ owner, name = '' }) =>
      owner === index && name.startsWith('item_') && !hasTemplate(name) ? name : [],
    ),
  );
  const own = [...new Set(names)].flatMap((name) => resolver.members.methods(feed, name).slice(0, 1));
  const templates = templatesOf(feed, resolver).flatMap(({ targets }) => targets);
  return [
    ...templates.map((id): Part => ({ kind: 'method', id, takesRowAs: { name: 'obj' } })),
    ...own.map(({ id }): Part => ({ kind: 'method', id, takesRowAs: 'argument' })),
    ...(['item_title', 'item_description'].some(isInherited) ? textParts(model, resolver) : []),
    ...(isInherited('item_link')
      ? attributeParts({ ...declaredAs(feed, resolver), name: 'item_link' }, model, ['get_absolute_url'], resolver)
      : []),
  ];
}
