// Python's ORMs let one model add a relation to another, so a model's relations are only known from all of them.
import { append } from '../../../common/collections.js';
import type { FlowField } from '../../../records/flow.js';
import type { Step } from '../../../records/steps.js';
import { initializer } from '../../model/declarations.js';
import type { Relation } from '../../model/orm.js';
import type { TypeEntry } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';

/** A field whose value is a call. */
export interface FieldCall {
  entry: TypeEntry;
  field: FlowField;
  call: Step;
  scope: Scope;
}

/** A relation, and the model that has it, if that is one of the project's. */
export interface Declared {
  model: number | undefined;
  relation: Relation;
}

export class RelationIndex {
  private readonly indexes = new WeakMap<Resolver, Map<string, Declared[]>>();

  constructor(
    private readonly makers: RegExp,
    private readonly declaredBy: (field: FieldCall) => Declared[],
  ) {}

  /** The relations of a name, whichever model has them. */
  named(name: string, resolver: Resolver): readonly Declared[] {
    return (this.indexes.get(resolver) ?? this.build(resolver)).get(name) ?? [];
  }

  of(model: number, name: string, resolver: Resolver): Relation | undefined {
    const isInherited = (owner: number | undefined): boolean =>
      owner !== undefined && resolver.types.isSubtype(model, owner);
    return this.named(name, resolver).find((declared) => isInherited(declared.model))?.relation;
  }

  /** All that a model has, by name. */
  allOf(model: number, resolver: Resolver): Relation[] {
    const names = [...(this.indexes.get(resolver) ?? this.build(resolver)).keys()].sort();
    return names.flatMap((name) => this.of(model, name, resolver) ?? []);
  }

  private build(resolver: Resolver): Map<string, Declared[]> {
    const { program } = resolver;
    const index = new Map<string, Declared[]>();
    this.indexes.set(resolver, index);
    for (let type = 0; type < program.typeCount; type++) {
      const { language, isReported, role } = program.summary(program.fileOfType(type));
      if (language !== 'python' || (!isReported && /^(test|migration)$/.test(role))) continue;
      const entry = program.type(type);
      for (const field of entry.declaration.fields ?? []) {
        const call = initializer(entry.file, field);
        if (!call || !this.makers.test(call.name)) continue;
        for (const declared of this.declaredBy({ entry, field, call, scope: resolver.in(entry.file) }))
          append(index, declared.relation.name, declared);
      }
    }
    return index;
  }
}
