import type { Operand } from '../../../records/flow.js';
import { stepOf, textOf } from '../../../records/operands.js';
import { ancestry, classGiven, initializer, typeNamed } from '../../model/declarations.js';
import type { Relation } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import { RelationIndex, type Declared, type FieldCall } from './relation-index.js';

/** SQLAlchemy has a `ForeignKey` too, but never as a field's whole value. */
export const DJANGO_RELATIONS = new RelationIndex(
  /(ForeignKey|OneToOneField|ManyToManyField|ParentalKey|GenericRelation|TaggableManager)$/,
  declaredBy,
);

/** The foreign keys and many-to-many fields that a model declares or inherits. */
export function forwardRelations(model: number, resolver: Resolver): Relation[] {
  return ancestry(model, resolver).flatMap(({ file, declaration: { fields = [] } }) =>
    fields.flatMap((field) =>
      /^(Generic|Taggable)/.test(initializer(file, field)?.name ?? '')
        ? []
        : (DJANGO_RELATIONS.of(model, field.name, resolver) ?? []),
    ),
  );
}

/** The project's class that serves as a model's manager under a name, or as that manager's queryset. */
export function managerClasses(model: number, name: string, resolver: Resolver): number[] {
  const field = resolver.members.field(model, name);
  if (!field) return [];
  const { file, declaration } = field.entry;
  const { body } = file;
  const mentioned = (operand: Operand | undefined): string[] => {
    const step = body.producer(operand);
    if (!step) return typeof operand === 'string' ? [operand] : [];
    return [step.name, ...[step.on, ...step.args].flatMap(mentioned)];
  };
  return mentioned(body.origin(field.declaration.value, declaration.step))
    .filter((word) => /^[A-Z]\w*(Manager|Query[sS]et)$/.test(word))
    .flatMap((word) => typeNamed(word, file, resolver) ?? []);
}

/** The foreign keys at the start of a filter's keyword: `order__customer` in `order__customer__name`. */
export function relationsIn(keyword: string, model: number | undefined, resolver: Resolver): string | undefined {
  const names: string[] = [];
  let owner = model;
  for (const name of keyword.split('__')) {
    const relation = owner === undefined ? undefined : DJANGO_RELATIONS.of(owner, name, resolver);
    if (!relation || relation.isMany || relation.isGeneric) break;
    names.push(name);
    owner = relation.target;
  }
  return names.join('__') || undefined;
}

function declaredBy({ entry, field, call, scope }: FieldCall): Declared[] {
  const { body, resolver } = scope;
  const owner = entry.declaration.name;
  const isOneToOne = call.name.endsWith('OneToOneField');
  const isMany = !isOneToOne && !call.name.endsWith('Key');
  const target = call.name === 'GenericForeignKey' ? undefined : targetOf({ entry, field, call, scope });
  const plainName = owner.toLowerCase();
  const written = textOf(body.argument(call, -1, 'related_name'))?.replace('%(class)s', plainName);
  const reverseName = written ?? (isOneToOne ? plainName : `${plainName}_set`);
  const forward: Relation = {
    name: field.name,
    owner,
    isMany,
    target,
    fetch: 'lazy',
    inverse: isOneToOne ? reverseName : undefined,
    isGeneric: call.name === 'GenericForeignKey',
  };
  if (reverseName.endsWith('+') || /^(Generic|Taggable)/.test(call.name))
    return [{ model: entry.id, relation: forward }];
  const reverse: Relation = {
    name: reverseName,
    owner: target === undefined ? '' : resolver.program.type(target).declaration.name,
    isMany: !isOneToOne,
    target: entry.id,
    fetch: 'lazy',
    inverse: isMany ? undefined : field.name,
  };
  return [
    { model: entry.id, relation: forward },
    { model: target, relation: reverse },
  ];
}

function targetOf({ entry, field, call, scope }: FieldCall): number | undefined {
  const named = scope.body.argument(call, 0, 'to');
  if (textOf(named) === 'self') return entry.id;
  if (!/^(AUTH_USER_MODEL|user_model|get_user_model)$/.test(scope.nameOf(named) ?? ''))
    return classGiven(scope, named, stepOf(field.value));
  const { program } = scope.resolver;
  return ['AbstractUser', 'AbstractBaseUser'].flatMap((base) => program.typesExtending('python', base, 1))[0];
}
