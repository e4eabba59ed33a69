import { stepOf, textOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import { classGiven, initializer, typeNamed } from '../../model/declarations.js';
import type { Relation } from '../../model/orm.js';
import type { TypeEntry } from '../../model/program.js';
import type { Scope } from '../../model/scope.js';
import { snakeCase } from '../../model/wording.js';
import { columnRelation } from './columns.js';
import { RelationIndex, type Declared, type FieldCall } from './relation-index.js';

export const SQLALCHEMY_RELATIONS = new RelationIndex(/^(relationship|Relationship|association_proxy)$/, declaredBy);
export const DEFERRED_COLUMNS = new RelationIndex(/^(deferred|mapped_column|column_property)$/, deferredBy);

function deferredBy({ entry, field, call, scope: { body, resolver } }: FieldCall): Declared[] {
  const isSet = (option: string): boolean => (body.argument(call, -1, option) ?? false) !== false;
  const isDeferred = call.name === 'deferred' || isSet('deferred') || isSet('deferred_group');
  if (!isDeferred || isSet('raiseload') || isSet('deferred_raiseload')) return [];
  return [{ model: entry.id, relation: { ...columnRelation(entry.id, field.name, resolver), fetch: 'lazy' } }];
}

function declaredBy({ entry, field, call, scope }: FieldCall): Declared[] {
  const { body, file, resolver } = scope;
  if (call.name === 'association_proxy') {
    const standsFor = call.args.slice(0, 2).flatMap((named) => textOf(named) ?? []);
    const proxy = { name: field.name, owner: entry.declaration.name, isMany: false, target: undefined, standsFor };
    return [{ model: entry.id, relation: { ...proxy, fetch: 'lazy' } }];
  }
  const annotated = /(\w+)\W*$/.exec(field.type?.replace(/\|None/, '') ?? '')?.[1];
  const target =
    classGiven(scope, body.argument(call, 0, 'argument'), stepOf(field.value)) ??
    (annotated === undefined ? undefined : typeNamed(annotated, file, resolver));
  const backref = body.argument(call, -1, 'backref');
  const backrefCall = body.producer(backref);
  const reverseName = textOf(backrefCall ? backrefCall.args[0] : backref);
  const isMany = holdsMany({ entry, field, call, scope }, target);
  const isManyToMany = body.argument(call, 1, 'secondary') !== undefined;
  const isReverseMany =
    isManyToMany || (!isMany && (!backrefCall || body.argument(backrefCall, -1, 'uselist') !== false));
  const forward: Relation = {
    name: field.name,
    owner: entry.declaration.name,
    isMany,
    target,
    fetch: fetchOf(scope, body.producer(body.argument(call, -1, 'sa_relationship_kwargs')) ?? call),
    // The parent is in the session already, where a many-to-one finds it.
    inverse: isReverseMany ? undefined : (reverseName ?? textOf(body.argument(call, -1, 'back_populates'))),
  };
  if (reverseName === undefined || target === undefined) return [{ model: entry.id, relation: forward }];
  const reverse: Relation = {
    name: reverseName,
    owner: resolver.program.type(target).declaration.name,
    isMany: isReverseMany,
    target: entry.id,
    fetch: backrefCall ? fetchOf(scope, backrefCall) : 'lazy',
    inverse: isMany ? undefined : field.name,
  };
  return [
    { model: entry.id, relation: forward },
    { model: target, relation: reverse },
  ];
}

/** The annotation says so, or the options, or else the side that has the foreign key. */
function holdsMany({ entry, field, call, scope: { body, resolver } }: FieldCall, target: number | undefined): boolean {
  if (field.type) return /\b(list|set|dict|sequence|DynamicMapped|WriteOnlyMapped)\b/i.test(field.type);
  const useList = body.argument(call, -1, 'uselist');
  if (typeof useList === 'boolean') return useList;
  if (body.argument(call, 1, 'secondary') !== undefined) return true;
  const keysOf = ({ file: home, declaration }: TypeEntry): string[] =>
    (declaration.fields ?? [])
      .filter(
        (column) =>
          column.name.endsWith('_id') ||
          initializer(home, column)?.args.some((part) => home.body.producer(part)?.name === 'ForeignKey'),
      )
      .map(({ name }) => name);
  const ownKeys = keysOf(entry);
  if (ownKeys.some((key) => key.startsWith(`${field.name}_`))) return false;
  if (/(s|list|children|people)$/.test(field.name)) return true;
  if (target === undefined || target === entry.id || body.argument(call, -1, 'foreign_keys') !== undefined)
    return false;
  const other = resolver.program.type(target);
  const pointsTo = (keys: string[], { declaration }: TypeEntry): boolean =>
    keys.includes(`${snakeCase(declaration.name)}_id`);
  return pointsTo(keysOf(other), entry) && !pointsTo(ownKeys, other);
}

function fetchOf({ body }: Scope, options: Step): Relation['fetch'] {
  const lazy = body.argument(options, -1, 'lazy');
  // `immediate` makes the same queries, only sooner.
  if (lazy === undefined || lazy === true || /^(select|immediate)$/.test(textOf(lazy) ?? '')) return 'lazy';
  return /^(dynamic|write_only)$/.test(textOf(lazy) ?? '') ? 'query' : 'eager';
}
