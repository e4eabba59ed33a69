// What Django's admin runs for a model's list and its forms.
import { NULL_LITERAL, textOf } from '../../../records/operands.js';
import { annotationNamed, classGiven, hasOutsideBase } from '../../model/declarations.js';
import type { Action, Declared, Framework, Part, QueryPart } from '../../model/framework.js';
import { ANYTHING, pathText } from '../../model/orm.js';
import type { Given } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { instanceOf, type Value } from '../../model/values.js';
import { rowQueryFix } from '../row-fix.js';
import { entriesOf, fieldOf, itemsOf, numberIn, textsOf, valueOf, wordsIn } from './class-settings.js';
import { hasMethod } from './class-views.js';
import { choiceOf, editableRelations } from './django-forms.js';
import { requiredKeys } from './django-lookups.js';
import { loadingCalls } from './django-orm.js';
import { DJANGO_RELATIONS, forwardRelations } from './django-relations.js';
import { sparesLists } from './rest-framework.js';
import { attributeParts, behind, textParts } from './row-attributes.js';
import { allRows, declaredAs, preparing, queriedBy, statementAt } from './view-rows.js';

const ROWS_PER_PAGE = 100;
const PREPARES = ['get_queryset', 'get_search_results', 'get_changelist_instance'];
/** With one of these, the source does not say which choices a form has. */
const SHAPES_FORM = [
  ...[
    'form',
    'inlines',
    'formfield_overrides',
    'get_form',
    'get_fields',
    'get_fieldsets',
    'get_exclude',
    'get_inlines',
  ],
  ...['get_readonly_fields', 'get_autocomplete_fields', 'has_change_permission', 'get_field_queryset'],
  ...['formfield_for_dbfield', 'formfield_for_foreignkey', 'formfield_for_manytomany'],
];

export const djangoAdmin: Framework = {
  name: 'Django admin',
  languages: ['python'],
  actionsOf({ resolver }, admin) {
    const model = registeredModel(admin, resolver);
    if (model === undefined) return [];
    return [
      { names: ['GET changelist_view'], parts: listParts(admin, model, resolver) },
      ...formActions(admin, model, resolver),
    ];
  },
  rowFix: rowQueryFix,
};

/** What `super().get_queryset(request)` gives. */
export function resultInAdmin(scope: Scope, call: number): Value | undefined {
  const [admin] = scope.body.step(call).name === 'get_queryset' ? scope.enclosingInstances(call) : [];
  const model = admin && registeredModel(admin.type, scope.resolver);
  return model === undefined ? undefined : allRows(model, { file: scope.file.id, step: call }).value;
}

/** The row that a column's method is given. */
export function rowOfColumn({ file, resolver }: Scope, parameter: number): Value | undefined {
  const { name = '', owner, parameters = [] } = file.function(file.variable(parameter).function);
  if (owner === undefined || parameters[0] !== parameter) return undefined;
  const admin = file.head.firstType + owner;
  const isColumn = textsOf(fieldOf(admin, 'list_display', resolver), resolver).includes(name);
  const model = isColumn ? registeredModel(admin, resolver) : undefined;
  return model === undefined ? undefined : instanceOf(model);
}

/** By the class's decorator, or by a call in its file. */
function registeredModel(admin: number, resolver: Resolver): number | undefined {
  if (!hasOutsideBase(admin, (name) => /Admin$/.test(name), resolver)) return undefined;
  const { file, declaration } = resolver.program.type(admin);
  const scope = resolver.in(file);
  const { body } = file;
  const calls = body.find(0, ({ op, name }) => op === 'call' && name === 'register');
  const call = annotationNamed(declaration.annotations, /^register$/)
    ? calls.findLast((step) => step < declaration.step)
    : calls.find((step) => classGiven(scope, body.argument(body.step(step), 1, 'admin_class'), step) === admin);
  return call === undefined ? undefined : classGiven(scope, body.step(call).args[0], call);
}

function listParts(admin: number, model: number, resolver: Resolver): Part[] {
  const declared = declaredAs(admin, resolver);
  const setting = (name: string): Given | undefined => fieldOf(admin, name, resolver);
  const columns = itemsOf(setting('list_display'), resolver);
  // The label of each row's checkbox is the row's text.
  const showsText = columns.length === 0 || setting('actions')?.operand !== NULL_LITERAL;
  const joined = joinedFor(admin, model, resolver);
  const hasOwnQuery = hasMethod(admin, 'get_queryset', resolver);
  const rows: QueryPart = {
    ...statementAt(declared),
    rows: queriedBy(admin, [allRows(model, declared)], model, resolver),
    isMany: true,
    pageSize: setting('list_per_page') ? numberIn(setting('list_per_page'), resolver) : ROWS_PER_PAGE,
    loaded: hasMethod(admin, 'get_changelist', resolver) ? [ANYTHING] : joined,
    preparedBy: preparing(admin, PREPARES, [], resolver),
    loadFix: fixOfList(joined, hasOwnQuery),
    parts: [
      ...columns.flatMap((column) => columnParts(admin, model, column, resolver)),
      ...(showsText ? textParts(model, resolver) : []),
    ],
  };
  const counts = [
    'count of the matches',
    ...(setting('show_full_result_count')?.operand === false ? [] : ['count of all rows']),
  ];
  const filters = (
    hasMethod(admin, 'get_list_filter', resolver) ? [] : plainFilters(setting('list_filter'), resolver)
  ).flatMap((filter) => filterPart(filter, model, resolver) ?? []);
  return [...counts.map((name) => statementAt({ ...declared, name })), rows, ...filters];
}

/** What the list joins by itself. Undefined where `get_queryset` joins something, since the list then adds nothing. */
function joinedFor(admin: number, model: number, resolver: Resolver): string[] | undefined {
  if (wordsIn(admin, ['get_queryset'], resolver).has('select_related')) return undefined;
  if (hasMethod(admin, 'get_list_select_related', resolver)) return [ANYTHING];
  const setting = fieldOf(admin, 'list_select_related', resolver);
  if (setting && typeof setting.operand !== 'boolean')
    return itemsOf(setting, resolver).map(({ operand }) => textOf(operand)?.replaceAll('__', '.') ?? ANYTHING);
  const columns = [
    ...textsOf(fieldOf(admin, 'list_display', resolver), resolver),
    ...wordsIn(admin, ['get_list_display'], resolver),
  ];
  const showsKey = forwardRelations(model, resolver).some(({ name, isMany }) => !isMany && columns.includes(name));
  return setting?.operand === true || showsKey ? requiredKeys(model, resolver) : [];
}

/** A name is looked for among the model's fields, then on the admin, then on the row. */
function columnParts(admin: number, model: number, column: Given, resolver: Resolver): Part[] {
  const name = textOf(column.operand);
  const declared = { name: name ?? String(column.operand), file: column.file, step: column.step };
  const isField = forwardRelations(model, resolver).some((relation) => relation.name === name);
  const value = name === undefined ? valueOf(column, resolver) : undefined;
  const id =
    value?.kind === 'function'
      ? value.targets[0]
      : isField
        ? undefined
        : resolver.members.methods(admin, declared.name)[0]?.id;
  if (id !== undefined)
    return [
      behind(declared, [{ kind: 'method', id, takesRowAs: 'argument', isOnlyForLoads: sparesLists(id, resolver) }]),
    ];
  if (name === undefined) return [];
  const path = name === '__str__' ? [name] : name.split('__');
  return attributeParts(declared, model, path, resolver, { partsFor: (target) => textParts(target, resolver) });
}

/** A filter that comes with a class of its own may list other choices. */
function plainFilters(filters: Given | undefined, resolver: Resolver): Declared[] {
  const items = itemsOf(filters, resolver);
  const isPaired = (step: number): boolean =>
    step !== filters?.operand && items.some((other) => other.step === step && textOf(other.operand) === undefined);
  return items.flatMap(({ file, step, operand }) => {
    const name = textOf(operand);
    return name === undefined || isPaired(step) ? [] : { name, file, step };
  });
}

/** A filter on a relation offers all the related rows. */
function filterPart(declared: Declared, model: number, resolver: Resolver): Part | undefined {
  const target = declared.name
    .split('__')
    .reduce<number | undefined>(
      (owner, name) => (owner === undefined ? owner : DJANGO_RELATIONS.of(owner, name, resolver)?.target),
      model,
    );
  if (target === undefined) return undefined;
  const choice = choiceOf(declared, allRows(target, declared), textParts(target, resolver));
  return { ...choice, loadFix: fixOfFilter(declared.name, resolver.program.type(target).declaration.name) };
}

function formActions(admin: number, model: number, resolver: Resolver): Action[] {
  const setting = (name: string): Given | undefined => fieldOf(admin, name, resolver);
  if (SHAPES_FORM.some((name) => setting(name) ?? hasMethod(admin, name, resolver))) return [];
  const declared = declaredAs(admin, resolver);
  const inSets = itemsOf(setting('fieldsets'), resolver).flatMap((set) => entriesOf(set, resolver).get('fields') ?? []);
  const listed = [setting('fields') ?? [], inSets].flat().flatMap((list) => textsOf(list, resolver));
  const without = ['exclude', 'readonly_fields', 'raw_id_fields', 'autocomplete_fields'].flatMap((name) =>
    textsOf(setting(name), resolver),
  );
  const isAll = !setting('fields') && !setting('fieldsets');
  const choices = editableRelations(model, resolver).flatMap(({ name, target }): Part[] => {
    if (target === undefined || without.includes(name) || !(isAll || listed.includes(name))) return [];
    const choice = choiceOf({ ...declared, name }, allRows(target, declared), textParts(target, resolver));
    return [{ ...choice, loadFix: fixOfSelect(name) }];
  });
  return [
    { names: ['GET change_view'], parts: [statementAt(declared)] },
    { names: ['GET add_view', 'GET change_view'], parts: choices },
  ];
}

/** A list of joins takes the place of those that the admin picks, so it has to repeat them. */
function fixOfList(joined: readonly string[] | undefined, hasOwnQuery: boolean): QueryPart['loadFix'] {
  return (paths) => {
    const where = "in the admin's query";
    const inQuery = (calls: string): string[] =>
      hasOwnQuery
        ? [`# On what get_queryset returns\n…${calls}`]
        : ['def get_queryset(self, request):', `    return super().get_queryset(request)${calls}`];
    if (!joined) return { where, code: inQuery(loadingCalls(paths)).join('\n') };
    const single = paths.filter((path) => path.every(({ isMany, isGeneric }) => !isMany && !isGeneric));
    const others = paths.filter((path) => !single.includes(path));
    const all = [...new Set([...joined, ...single.map((path) => pathText(path))])];
    const longest = all.filter((path) => !all.some((other) => other.startsWith(`${path}.`)));
    const setting = `list_select_related = [${longest.map((path) => `"${path.replaceAll('.', '__')}"`).join(', ')}]`;
    return {
      where,
      code: [...(single.length > 0 ? [setting] : []), ...(others.length > 0 ? inQuery(loadingCalls(others)) : [])].join(
        '\n',
      ),
    };
  };
}

function fixOfFilter(name: string, model: string): QueryPart['loadFix'] {
  return (paths) => ({
    where: `where the filter \`${name}\` gets its choices`,
    code: `# In field_choices of a RelatedFieldListFilter of your own, with the same limits and order\n${model}.objects${loadingCalls(paths)}`,
  });
}

function fixOfSelect(name: string): QueryPart['loadFix'] {
  return (paths) => ({
    where: `in the queryset of the form's field \`${name}\``,
    code: [
      `# Or list "${name}" in raw_id_fields or autocomplete_fields, so that the form lists no rows at all.`,
      'def formfield_for_dbfield(self, db_field, request, **kwargs):',
      '    field = super().formfield_for_dbfield(db_field, request, **kwargs)',
      `    if db_field.name == "${name}":`,
      `        field.queryset = field.queryset${loadingCalls(paths)}`,
      '    return field',
    ].join('\n'),
  });
}
