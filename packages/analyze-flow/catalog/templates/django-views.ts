// Django's generic views render a template without a call in the project, and name its rows by their model.
import { textOf } from '../../../records/operands.js';
import { ancestry, classGiven, hasOutsideBase } from '../../model/declarations.js';
import type { Action } from '../../model/framework.js';
import { folderOf } from '../../model/program.js';
import type { Context, Rendering } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { lastSegment } from '../../model/type-text.js';
import { elementOf, UNKNOWN, type Value } from '../../model/values.js';
import { fieldOf, resultsOf, valueOf } from '../python/class-settings.js';
import { hasMethod, libraryBases } from '../python/class-views.js';
import { declaredAs, declaredRows, statementAt, modelOf, rowOf, rowsOf } from '../python/view-rows.js';
import { ContextReader } from './contexts.js';
import { named, namedBy, type Named } from './names.js';

/** By the end of a base's name: whether its object is a list, and the end of its template's default name. */
const KINDS: readonly [base: RegExp, isList: boolean, suffix?: string][] = [
  [/^(ListView|MultipleObjectMixin)$/, true, '_list'],
  [/^FilterView$/, true, '_filter'],
  [/^(DetailView|SingleObjectMixin)$/, false, '_detail'],
  [/^(Create|Update)View$/, false, '_form'],
  [/^DeleteView$/, false, '_confirm_delete'],
  [/^((Template|Form|Login)View|TemplateResponseMixin)$/, false],
];

interface Page {
  template?: Named;
  contexts: readonly Context[];
}

const NO_PAGE: Page = { contexts: [] };

function kindOf(type: number, resolver: Resolver): (typeof KINDS)[number] | undefined {
  return KINDS.find(([base]) =>
    hasOutsideBase(type, (name) => /^django/.test(name) && base.test(lastSegment(name)), resolver),
  );
}

export function viewRenderingsIn(scope: Scope): Rendering[] {
  const { file, body, resolver } = scope;
  const declared = file.types.flatMap(({ step, bases }, index): Rendering[] => {
    const view = file.head.firstType + index;
    const { template, contexts } = bases ? pageOf(view, resolver) : NO_PAGE;
    return template ? [{ ...template, file: file.id, step, contexts, serves: { view } }] : [];
  });
  return [
    ...declared,
    ...body.find(0, ({ name }) => name === 'as_view').flatMap((step) => ofAsView(scope, step) ?? []),
  ];
}

/** A view with rows reads them for its page. Where that page is out of sight, so is the view's cost. */
export function pageQueryOf({ resolver }: Scope, view: number): Action[] {
  const hasRows = kindOf(view, resolver)?.[2] !== undefined && !libraryBases(view, resolver).includes('CreateView');
  if (!hasRows || hasMethod(view, 'get_object', resolver) || !pageOf(view, resolver).template?.targets.length)
    return [];
  return [{ names: ['get'], parts: [statementAt(declaredAs(view, resolver))] }];
}

/** A route may give a view its template, and a function may pass its request on to a view. */
function ofAsView(scope: Scope, step: number): Rendering | undefined {
  const { body, file, resolver } = scope;
  const call = body.step(step);
  const name = body.argument(call, -1, 'template_name');
  const isRoute = body.functionOf(step) === 0;
  if (isRoute && name === undefined) return undefined;
  const view = classGiven(scope, call.on, step);
  const page = view === undefined ? NO_PAGE : pageOf(view, resolver);
  const template = name === undefined ? page.template : namedBy(scope, name, step);
  const { context } = new ContextReader(scope).map(body.argument(call, -1, 'extra_context'), step);
  let route = step;
  while (body.steps[body.userOf(route)]?.op === 'call') route = body.userOf(route);
  const serves = isRoute ? { line: body.step(route).line } : undefined;
  return template && { ...template, file: file.id, step, contexts: [context, ...page.contexts], serves };
}

function pageOf(view: number, resolver: Resolver): Page {
  const [, isList, suffix] = kindOf(view, resolver) ?? [];
  if (isList === undefined) return NO_PAGE;
  const rows = suffix === undefined ? [] : isList ? rowsOf(view, resolver) : rowOf(view, resolver);
  const row = rows.map((given) => valueOf(given, resolver)).map((value) => (isList ? elementOf(value) : value));
  const model = row.find((value) => value.kind === 'instance')?.type ?? modelOf(view, resolver);
  const entry = model === undefined ? undefined : resolver.program.type(model);
  const modelName = entry?.declaration.name.toLowerCase() ?? 'object';
  const setting = (name: string): string | undefined => textOf(fieldOf(view, name, resolver)?.operand);
  const alias = setting('context_object_name') ?? modelName + (isList ? '_list' : '');
  const implicit = new Map(
    (isList ? ['object_list', 'page_obj', alias] : ['object', alias]).map((name) => [name, rows]),
  );

  const scope = resolver.in(resolver.program.type(view).file);
  const app = entry && /([^/]+?)(\/models)?$/.exec(folderOf(entry.file.path))?.[1];
  const byModel =
    app && suffix ? named(scope, [`${app}/${modelName}${setting('template_name_suffix') ?? suffix}.html`]) : undefined;
  return { template: templateOf(view, resolver) ?? byModel, contexts: [ownContextOf(scope, view), implicit] };
}

function ownContextOf(scope: Scope, view: number): Context {
  const { resolver } = scope;
  const reader = new ContextReader(scope);
  for (const { id } of resolver.members.methods(view, 'get_context_data')) reader.returnedBy(id);
  for (const { file, declaration } of ancestry(view, resolver)) {
    const inOwner = new ContextReader(resolver.in(file), reader.context, 1);
    inOwner.map(declaration.fields?.find(({ name }) => name === 'extra_context')?.value, declaration.step);
    for (const call of file.body.find(declaration.step, ({ name }) => name === 'render_to_response'))
      inOwner.arguments(call, 0);
  }
  return reader.context;
}

/** What `get_queryset()` and `get_object()` give where the view inherits them from Django. */
export function inheritedResult(scope: Scope, call: number): Value | undefined {
  const { name } = scope.body.step(call);
  const [view] = name === 'get_queryset' || name === 'get_object' ? scope.enclosingInstances(call) : [];
  if (!view || !kindOf(view.type, scope.resolver)) return undefined;
  const [given] = name === 'get_object' ? rowsOf(view.type, scope.resolver) : declaredRows(view.type, scope.resolver);
  const rows = given && valueOf(given, scope.resolver);
  return rows && name === 'get_object' ? elementOf(rows) : rows;
}

/** `self.object` and `self.object_list`, which Django sets. */
export function inheritedMember(scope: Scope, member: number): Value | undefined {
  const { name, on } = scope.body.step(member);
  const view = name === 'object' || name === 'object_list' ? scope.valueOf(on, member) : UNKNOWN;
  if (view.kind !== 'instance' || kindOf(view.type, scope.resolver)?.[2] === undefined) return undefined;
  const [given] = (name === 'object' ? rowOf : rowsOf)(view.type, scope.resolver);
  return given && valueOf(given, scope.resolver);
}

function templateOf(view: number, resolver: Resolver): Named | undefined {
  const field = fieldOf(view, 'template_name', resolver);
  const all = [...resultsOf(view, 'get_template_names', resolver), ...(field ? [field] : [])].map(
    ({ file, operand, step }) => namedBy(resolver.in(resolver.program.file(file)), operand, step),
  );
  const [first] = all;
  return first && { ...first, targets: [...new Set(all.flatMap(({ targets }) => targets))] };
}
