// One framework's types and fields, and which of them a list repeats.
import { append, compareText, firstOfEach, groupBy } from '../../common/collections.js';
import { OPERATIONS, type SchemaFact, type SchemaField } from '../model/schema.js';

/** A field that is reached from an operation. */
export interface Selection {
  field: SchemaField;
  parent: Selection | undefined;
  /** How many types with resolvers lie between it and the operation, its own included. */
  depth: number;
  /** The fields above it that give lists, the outermost first. */
  lists: readonly Selection[];
}

export class Schema {
  readonly fields: readonly SchemaField[];
  /** The entry points, each with its root type as its owner. */
  readonly operations: readonly SchemaField[];
  private readonly byOwner: Map<string, SchemaField[]>;
  private readonly kin = new Map<string, string[]>();
  private readonly roots: ReadonlySet<string>;

  /** `placeOf` orders the fields, so that the order of files changes nothing. */
  constructor(facts: readonly SchemaFact[], placeOf: (field: SchemaField) => string) {
    for (const fact of facts) if ('also' in fact) append(this.kin, fact.type, fact.also);
    for (const names of this.kin.values()) names.sort(compareText);
    const all = facts.filter((fact) => 'owner' in fact);
    const described = new Set(
      all.flatMap(({ owner, isImplied, result }) => (!isImplied && result.types.length > 0 ? owner : [])),
    );
    const stated = all
      .filter(({ owner, isImplied }) => !isImplied || !described.has(owner))
      .sort((a, b) => compareText(placeOf(a), placeOf(b)) || a.step - b.step || compareText(a.owner, b.owner));
    this.fields = [...groupBy(stated, ({ owner, name }) => `${owner}.${name}`).values()].flatMap(merged);
    this.byOwner = groupBy(this.fields, ({ owner }) => owner);
    this.roots = this.withKin([...OPERATIONS.keys()]);
    this.operations = [...OPERATIONS.keys()].flatMap((owner) =>
      firstOfEach(this.fieldsOf(this.withKin([owner])), identityOf).map((field) => ({ ...field, owner })),
    );
  }

  /** Per field that runs for each element of some list, the nearest field that gives such a list. */
  listed(): Map<SchemaField, SchemaField> {
    const found = new Map<SchemaField, SchemaField>();
    const met = new Set(this.roots);
    const lists = [...this.operations, ...this.fields].filter(({ result }) => result.isList);
    // A finding is named after a list that is read, rather than after a mutation's result.
    const changes = this.withKin(['Mutation']);
    const rank = ({ owner }: SchemaField): number => Number(changes.has(owner));
    const pending = lists.sort((a, b) => rank(a) - rank(b)).map((list) => ({ giver: list, list }));
    for (const { giver, list } of pending) {
      const types = [...this.withKin(giver.result.types)].filter((type) => !met.has(type));
      for (const type of types) met.add(type);
      for (const field of this.fieldsOf(types)) {
        found.set(field, list);
        pending.push({ giver: field, list });
      }
    }
    return found;
  }

  /** The fields of the types that nothing is known to give, if some list's type is only guessed at. */
  unplaced(): SchemaField[] {
    const isOpen = ({ result: { isList, assumedFrom, types }, isImplied }: SchemaField): boolean =>
      isList && assumedFrom === 'name' && !isImplied && !this.hasFields(types);
    if (!this.fields.some(isOpen)) return [];
    const given = this.withKin(this.fields.flatMap(({ result }) => result.types));
    return this.fields.filter(({ owner }) => !given.has(owner) && !this.roots.has(owner));
  }

  /** All that a client can select under an operation, the nearest first. A type is met once outside lists, and once at each depth of them. */
  *under(operation: SchemaField, deepest = Infinity): Generator<Selection> {
    const met = new Set<string>();
    const pending: Selection[] = [{ field: operation, parent: undefined, depth: 0, lists: [] }];
    for (const parent of pending) {
      const { types, isList } = parent.field.result;
      const lists = isList ? [...parent.lists, parent] : parent.lists;
      const keyOf = (type: string): string => `${type} ${Math.min(lists.length, DEEPEST_LIST)}`;
      const fresh = [...this.withKin(types)].filter((type) => !this.roots.has(type) && !met.has(keyOf(type)));
      const fields = firstOfEach(this.fieldsOf(fresh), identityOf);
      // A page or an edge only wraps what it holds.
      const depth = parent.depth + Number(fields.some(({ resolver }) => resolver));
      if (depth > deepest) continue;
      for (const type of fresh) met.add(keyOf(type));
      for (const field of fields) {
        const selection = { field, parent, depth, lists };
        if (field.result.types.length > 0) pending.push(selection);
        yield selection;
      }
    }
  }

  private hasFields(types: readonly string[]): boolean {
    return this.fieldsOf(this.withKin(types)).length > 0;
  }

  private fieldsOf(types: Iterable<string>): SchemaField[] {
    return [...types].flatMap((type) => this.byOwner.get(type) ?? []);
  }

  private withKin(types: readonly string[]): Set<string> {
    const all = new Set(types);
    for (const type of all) for (const other of this.kin.get(type) ?? []) all.add(other);
    return all;
  }
}

/** Lists inside each other are told apart up to this many. */
export const DEEPEST_LIST = 2;

/** Several types may share one declaration. */
function identityOf({ name, file, step, resolver, isImplied }: SchemaField): string {
  return `${name} ${resolver?.id ?? (isImplied ? '' : `${file}:${step}`)}`;
}

/** The statements of one field. A declared result holds for a resolver whose own is only assumed. */
function merged(statements: readonly SchemaField[]): SchemaField[] {
  const distinct = firstOfEach(statements, identityOf);
  const resolved = distinct.filter(({ resolver }) => resolver);
  const declared = distinct.find(({ result }) => result.types.length > 0 && !result.assumedFrom)?.result;
  if (resolved.length === 0) return distinct;
  return resolved.map((field) => (declared && field.result.assumedFrom ? { ...field, result: declared } : field));
}
