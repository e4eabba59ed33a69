// A form's choice of rows is a query, and each of its options is `str(row)`.
import { NULL_LITERAL, stepOf, textOf } from '../../../records/operands.js';
import { ancestry, hasOutsideBase, initializer } from '../../model/declarations.js';
import type { Declared, Framework, Invocation, Part, QueryPart } from '../../model/framework.js';
import type { Relation } from '../../model/orm.js';
import type { Given } from '../../model/rendering.js';
import { CONSTRUCTOR, type Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { rowQueryFix } from '../row-fix.js';
import { classOf, entriesOf, fieldOf, metaOf, scopeOf, textsOf, wordsIn } from './class-settings.js';
import { hasMethod, libraryBases } from './class-views.js';
import { loadingCalls } from './django-orm.js';
import { forwardRelations } from './django-relations.js';
import { textParts } from './row-attributes.js';
import { allRows, modelOfRows, statementAt } from './view-rows.js';

const CHOICE = /^Model(Multiple)?ChoiceField$/;
/** Other widgets may hide the options, or fetch them as the user types. */
const LISTS_OPTIONS = /^(Select(Multiple)?|RadioSelect|CheckboxSelectMultiple|FilteredSelectMultiple)$/;

export const djangoForms: Framework = {
  name: 'Django forms',
  languages: ['python'],
  invocationAt: emptyFormAt,
  actionsOf({ resolver }, view) {
    const isGeneric = libraryBases(view, resolver).some((base) => /^(Form|Create|Update)View$/.test(base));
    const chooses = ['get', 'get_form', 'get_form_class'].some((name) => hasMethod(view, name, resolver));
    const form = isGeneric && !chooses ? classOf(fieldOf(view, 'form_class', resolver), resolver) : undefined;
    const parts = form === undefined ? [] : choicesIn(form, resolver);
    return parts.length > 0 ? [{ names: ['get'], parts }] : [];
  },
  rowFix: rowQueryFix,
};

/** A form without data is made to be shown. One with data may only be checked. */
function emptyFormAt(scope: Scope, call: number): Invocation | undefined {
  const { body, resolver } = scope;
  const step = body.step(call);
  if (step.op !== 'call' || !step.name.endsWith('Form') || step.details?.labels?.includes('...')) return undefined;
  const data = body.argument(step, 0, 'data');
  const mayBeEmpty = data === undefined || body.producer(data)?.args.includes(NULL_LITERAL) === true;
  const form = mayBeEmpty ? scope.valueOf(call, call) : undefined;
  const isForm =
    form?.kind === 'instance' && hasOutsideBase(form.type, (name) => /^django\..*Form$/.test(name), resolver);
  const parts = isForm ? choicesIn(form.type, resolver) : [];
  return parts.length > 0 ? { rows: null, isMany: false, parts } : undefined;
}

function choicesIn(form: number, resolver: Resolver): Part[] {
  const meta = metaOf(form, resolver);
  const widgets = entriesOf(fieldOf(meta, 'widgets', resolver), resolver);
  const replaced = entriesOf(fieldOf(meta, 'field_classes', resolver), resolver);
  const names = new Set(
    ancestry(form, resolver).flatMap(({ declaration }) => declaration.fields?.map(({ name }) => name) ?? []),
  );
  const [model, fields, exclude] = [
    classOf(fieldOf(meta, 'model', resolver), resolver),
    fieldOf(meta, 'fields', resolver),
    fieldOf(meta, 'exclude', resolver),
  ];
  const list = fields ?? exclude;
  const listed = fields ? textsOf(fields, resolver) : ['__all__'];
  const made = (model === undefined || !list ? [] : editableRelations(model, resolver)).flatMap(({ name, target }) => {
    const isShown = (listed.includes(name) || listed.includes('__all__')) && !textsOf(exclude, resolver).includes(name);
    const isPlain = !names.has(name) && !replaced.has(name) && listsOptions(widgets.get(name), resolver);
    if (!list || target === undefined || !isShown || !isPlain) return [];
    const declared = { name, file: list.file, step: stepOf(list.operand) < 0 ? list.step : stepOf(list.operand) };
    return choiceOf(declared, allRows(target, declared), textParts(target, resolver));
  });
  const choices = [...[...names].flatMap((name) => declaredChoice(form, name, resolver) ?? []), ...made];
  const changed = wordsIn(form, [CONSTRUCTOR], resolver);
  return choices.flatMap((choice) =>
    changed.has(choice.name) ? (narrowed(form, choice, changed, resolver) ?? []) : choice,
  );
}

function declaredChoice(form: number, name: string, resolver: Resolver): QueryPart | undefined {
  const field = resolver.members.field(form, name);
  const made = field && initializer(field.entry.file, field.declaration);
  if (!field || !made) return undefined;
  const { file } = field.entry;
  const declared = { name, file: file.id, step: stepOf(field.declaration.value) };
  const value = resolver.in(file).valueOf(declared.step, declared.step);
  const own = value.kind === 'instance' ? value.type : undefined;
  const argument = (position: number, label: string): Given | undefined => {
    const operand = file.body.argument(made, position, label);
    return operand === undefined ? undefined : { ...declared, operand };
  };
  const rows = argument(0, 'queryset');
  const isChoice = (own === undefined ? [made.name] : libraryBases(own, resolver)).some((kind) => CHOICE.test(kind));
  if (!isChoice || !rows || !listsOptions(argument(-1, 'widget') ?? fieldOf(own, 'widget', resolver), resolver))
    return undefined;
  const [label] = own === undefined ? [] : resolver.members.methods(own, 'label_from_instance');
  const parts: Part[] = label
    ? [{ kind: 'method', id: label.id, takesRowAs: 'argument' }]
    : textParts(modelOfRows(rows, resolver), resolver);
  return choiceOf(declared, rows, parts);
}

/** A field that the constructor names counts only where that sets its `queryset`, and changes nothing else that matters. */
function narrowed(
  form: number,
  choice: QueryPart,
  words: ReadonlySet<string>,
  resolver: Resolver,
): QueryPart | undefined {
  if (['widget', 'choices', 'label_from_instance'].some((word) => words.has(word))) return undefined;
  const rows = resolver.members.methods(form, CONSTRUCTOR).flatMap(({ id }): Given[] => {
    const { file, declaration } = resolver.program.function(id);
    const { body } = file;
    const sets = body.find(declaration.step, ({ op, on }) => {
      const target = op === 'assign' ? body.producer(on) : undefined;
      return target?.name === 'queryset' && textOf(body.producer(target.on)?.args[0]) === choice.name;
    });
    return sets.map((step) => ({ file: file.id, step, operand: body.step(step).args[0] ?? null }));
  });
  const model = rows[0] && modelOfRows(rows[0], resolver);
  if (model === undefined) return undefined;
  const loadFix = fixOfChoice(choice.name);
  return { ...choice, rows, loadFix, parts: choice.parts.length > 0 ? choice.parts : textParts(model, resolver) };
}

function listsOptions(widget: Given | undefined, resolver: Resolver): boolean {
  return (
    !widget ||
    LISTS_OPTIONS.test(scopeOf(widget, resolver).body.producer(widget.operand)?.name ?? String(widget.operand))
  );
}

/** The relations that a model's form offers a choice for. */
export function editableRelations(model: number, resolver: Resolver): Relation[] {
  return forwardRelations(model, resolver).filter(({ name }) => {
    const field = resolver.members.field(model, name);
    const made = field && initializer(field.entry.file, field.declaration);
    const option = (label: string): unknown => made && field.entry.file.body.argument(made, -1, label);
    return option('editable') !== false && option('through') === undefined && option('parent_link') !== true;
  });
}

export function choiceOf(declared: Declared, rows: Given, parts: readonly Part[]): QueryPart {
  return { ...statementAt(declared), rows: [rows], isMany: true, parts, loadFix: fixOfChoice(declared.name) };
}

function fixOfChoice(name: string): QueryPart['loadFix'] {
  const queryset = `self.fields["${name}"].queryset`;
  return (paths) => ({
    where: `in the queryset of the form's field \`${name}\``,
    code: `# At the end of the form's __init__\n${queryset} = ${queryset}${loadingCalls(paths)}`,
  });
}
