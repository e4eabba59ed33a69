import type { Operand } from '../../../records/flow.js';
import { stepOf, textOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import { classGiven, initializer, typeNamed } from '../../model/declarations.js';
import { ACCESS, ANYTHING, type Orm, type Relation } from '../../model/orm.js';
import type { TypeEntry } from '../../model/program.js';
import type { Scope } from '../../model/scope.js';
import { snakeCase } from '../../model/wording.js';
import { RelationIndex, type Declared, type FieldCall } from './relation-index.js';

const LOADERS =
  /^(joinedload|selectinload|subqueryload|contains_eager|immediateload|noload|raiseload|defaultload)(_all)?$/;

export const SQLALCHEMY_RELATIONS = new RelationIndex(/^(relationship|Relationship)$/, declaredBy);

export const sqlAlchemyOrm: Orm = {
  name: 'SQLAlchemy',
  language: 'python',
  modules: /^((flask_)?sqlalchemy|sqlmodel)\b/,
  relation: (model, name, resolver) => SQLALCHEMY_RELATIONS.of(model, name, resolver),
  namesRelation: (name, resolver) => SQLALCHEMY_RELATIONS.named(name, resolver).length > 0,
  loadedBy(scope, call) {
    const { name, args } = scope.body.step(call);
    return name === 'options' ? args.flatMap((option) => loadedByOption(scope, option, call)) : [];
  },
  sharedBy(scope, call) {
    const { name, on, details } = scope.body.step(call);
    if (name !== 'filter_by') return [];
    const receiver = scope.valueOf(on, call);
    const model = receiver.kind === 'class' ? receiver.type : receiver.kind === 'handle' ? receiver.model : undefined;
    if (model === undefined) return [];
    return (details?.labels ?? [])
      .flatMap((label) => SQLALCHEMY_RELATIONS.of(model, label?.replace(/_id$/, '') ?? '', scope.resolver) ?? [])
      .filter(({ isMany }) => !isMany);
  },
  loadsOn: (use) => use === ACCESS,
  eagerLoad({ paths, model, rows, query, isOpen }) {
    const loader = ({ owner, name, isMany }: Relation): string =>
      `${isMany ? 'selectinload' : 'joinedload'}(${owner}.${name})`;
    const start = isOpen
      ? rows
      : (/^(.+)\.all\(\)$/.exec(/\bquery\b/.test(query) ? query : '')?.[1] ?? `select(${model}).where(…)`);
    return `${start}.options(${paths.map((path) => path.map(loader).join('.')).join(', ')})`;
  },
};

function declaredBy({ entry, field, call, scope }: FieldCall): Declared[] {
  const { body, file, resolver } = scope;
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
  if (lazy === undefined || lazy === true || textOf(lazy) === 'select') return 'lazy';
  return /^(dynamic|write_only)$/.test(textOf(lazy) ?? '') ? 'query' : 'eager';
}

/** `joinedload(Order.lines).joinedload(Line.product)` as `lines.product`. */
function loadedByOption(scope: Scope, option: Operand, atStep: number): string[] {
  const { body } = scope;
  const step = body.producer(body.origin(option, atStep));
  if (step?.op !== 'call') return [ANYTHING];
  const [above] = body.producer(step.on)?.op === 'call' ? loadedByOption(scope, step.on, atStep) : [];
  if (step.name === 'options') return [above === undefined ? ANYTHING : `${above}.${ANYTHING}`];
  if (/^(load_only|defer|undefer\w*|lazyload|with_\w+|Load)$/.test(step.name))
    return above === undefined ? [] : [above];
  if (!LOADERS.test(step.name)) return [ANYTHING];
  const names = step.details?.labels ? step.args.slice(0, 1) : step.args;
  const path = names.map((named) => {
    const attribute = body.producer(named);
    return textOf(named) ?? (attribute?.op === 'member' ? attribute.name : ANYTHING);
  });
  return [[above ?? [], path].flat().join('.')];
}
