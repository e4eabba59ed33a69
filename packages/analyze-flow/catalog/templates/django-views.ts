// Django's generic views render a template without a call in the project, and name its rows by their model.
import { textOf } from '../../../records/operands.js';
import { ancestry, hasOutsideBase } from '../../model/declarations.js';
import { folderOf } from '../../model/program.js';
import type { Rendering } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { lastSegment } from '../../model/type-text.js';
import { elementOf, UNKNOWN, type Value } from '../../model/values.js';
import { fieldOf, resultsOf, valueOf } from '../python/class-settings.js';
import { declaredRows, modelOf, rowOf, rowsOf } from '../python/view-rows.js';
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

function kindOf(type: number, resolver: Resolver): (typeof KINDS)[number] | undefined {
  return KINDS.find(([base]) =>
    hasOutsideBase(type, (name) => /^django/.test(name) && base.test(lastSegment(name)), resolver),
  );
}

export function viewRenderingsIn(scope: Scope): Rendering[] {
  const { file, resolver } = scope;
  return file.types.flatMap(({ step, bases }, index): Rendering[] => {
    const view = file.head.firstType + index;
    const [, isList, suffix] = (bases && kindOf(view, resolver)) ?? [];
    if (isList === undefined) return [];
    const reader = new ContextReader(scope);
    const rows = suffix === undefined ? [] : isList ? rowsOf(view, resolver) : rowOf(view, resolver);
    const row = rows.map((given) => valueOf(given, resolver)).map((value) => (isList ? elementOf(value) : value));
    const model = row.find((value) => value.kind === 'instance')?.type ?? modelOf(view, resolver);
    const entry = model === undefined ? undefined : resolver.program.type(model);
    const modelName = entry?.declaration.name.toLowerCase();
    const alias =
      textOf(fieldOf(view, 'context_object_name', resolver)?.operand) ??
      `${modelName ?? 'object'}${isList ? '_list' : ''}`;
    const implicit = new Map(
      (isList ? ['object_list', 'page_obj', alias] : ['object', alias]).map((name) => [name, rows]),
    );

    for (const { id } of resolver.members.methods(view, 'get_context_data')) reader.returnedBy(id);
    for (const { file: owner, declaration } of ancestry(view, resolver)) {
      const inOwner = new ContextReader(resolver.in(owner), reader.context);
      inOwner.map(declaration.fields?.find(({ name }) => name === 'extra_context')?.value, declaration.step);
      for (const call of owner.body.find(declaration.step, ({ name }) => name === 'render_to_response'))
        inOwner.arguments(call, 0);
    }
    const app =
      entry &&
      folderOf(entry.file.path)
        .replace(/\/models$/, '')
        .replace(/.*\//, '');
    const ownSuffix = textOf(fieldOf(view, 'template_name_suffix', resolver)?.operand) ?? suffix;
    const found =
      templateOf(view, resolver) ??
      (app && suffix ? named(scope, [`${app}/${modelName ?? ''}${ownSuffix ?? ''}.html`]) : undefined);
    return found ? [{ ...found, file: file.id, step, view, contexts: [reader.context, implicit] }] : [];
  });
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
