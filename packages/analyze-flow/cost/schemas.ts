// The project's schemas: their entry points, and the resolvers that run for each element of a list.
import { append, getOrCreate } from '../../common/collections.js';
import { perElement, type Count } from '../model/count.js';
import type { Entry } from '../model/entry.js';
import type { Framework } from '../model/framework.js';
import type { Program } from '../model/program.js';
import type { Place } from '../model/report.js';
import { OPERATIONS, type SchemaFact, type SchemaField } from '../model/schema.js';
import type { Scope } from '../model/scope.js';
import type { Frameworks } from './frameworks.js';
import { DEEPEST_LIST, Schema, type Selection } from './schema.js';

/** An entry point's cost has the fields of what it returns, and the fields of what those give. */
const DEEPEST_SELECTION = 2;

const ASSUMPTIONS = {
  types: 'the schema is out of sight, so the types in the code are taken for it',
  name: "the schema is out of sight, so the field's name is taken to say what it lists",
};

interface Operation {
  schema: Schema;
  field: SchemaField;
  framework: Framework;
}

export class Schemas {
  private readonly facts = new Map<Framework, SchemaFact[]>();
  /** By the entry's place, which its copies share. */
  private readonly operations = new Map<Place, Operation>();
  private readonly resolvers = new Set<number>();
  /** Per resolver, the fewest levels at which an entry point reaches it. */
  private readonly nearest = new Map<number, number>();

  constructor(
    private readonly program: Program,
    private readonly frameworks: Frameworks,
  ) {}

  /** In the second pass. */
  survey(scope: Scope): void {
    const { role, isReported, template } = scope.file.head;
    if (template ?? (role !== 'source' && !isReported)) return;
    for (const framework of this.frameworks.of(scope.file))
      for (const fact of framework.schemaIn?.(scope) ?? []) append(this.facts, framework, fact);
  }

  /** After the second pass. It puts a loop around each resolver under a list, and gives the entry points. */
  complete(): Entry[] {
    const entries = [...this.facts].flatMap(([framework, facts]) => {
      const schema = new Schema(facts, ({ file }) => this.program.summary(file).path);
      this.noteListings(schema, framework);
      return schema.operations.map((field) => this.entryOf({ schema, field, framework }));
    });
    this.facts.clear();
    for (const { schema, field: operation } of this.operations.values())
      for (const { field, depth } of schema.under(operation)) {
        const id = field.resolver?.id;
        if (id !== undefined)
          this.nearest.set(
            id,
            Math.min(
              depth,
              getOrCreate(this.nearest, id, () => depth),
            ),
          );
      }
    return entries;
  }

  isResolver(functionId: number): boolean {
    return this.resolvers.has(functionId);
  }

  operationOf({ place }: Entry): Operation | undefined {
    return this.operations.get(place);
  }

  /** The fields that count toward an entry point's cost. */
  selectedBy({ schema, field }: Operation): Selection[] {
    return [...schema.under(field, DEEPEST_SELECTION)].filter(({ lists }) => lists.length <= DEEPEST_LIST);
  }

  /** Their resolvers, and the deeper ones that no other entry point is nearer to. */
  reachedFrom(entry: Entry): number[] {
    const operation = this.operationOf(entry);
    return [...(operation?.schema.under(operation.field) ?? [])].flatMap(({ field: { resolver }, depth }) =>
      resolver && (depth <= DEEPEST_SELECTION || depth === this.nearest.get(resolver.id)) ? resolver.id : [],
    );
  }

  /** `condition` ends the name of the rows. */
  rowsOf(list: SchemaField, condition = ''): Count {
    const place = this.placeOf(list);
    const count = perElement(
      { noun: 'row', of: `that \`${nameOf(list)}\` lists${condition}`, ...place },
      'library',
      'query',
    );
    const { assumedFrom } = list.result;
    if (!assumedFrom) return count;
    const basis = assumedFrom === 'name' ? 'name' : 'code';
    return { ...count, reasons: [...count.reasons, { claim: ASSUMPTIONS[assumedFrom], basis, ...place }] };
  }

  placeOf({ file: id, step, line }: SchemaField): Place {
    return { file: this.program.summary(id).path, line: line ?? this.program.file(id).body.step(step).line };
  }

  private noteListings(schema: Schema, framework: Framework): void {
    const list = ({ resolver }: SchemaField, lister: string, count: Count): void => {
      if (resolver && !resolver.isBatch && !this.frameworks.listingOf(resolver.id))
        this.frameworks.list(resolver.id, { framework, lister, count, parentSlot: resolver.parentSlot });
    };
    for (const { resolver } of schema.fields) if (resolver) this.resolvers.add(resolver.id);
    for (const [field, lister] of schema.listed()) list(field, nameOf(lister), this.rowsOf(lister));
    for (const field of schema.unplaced()) {
      const place = this.placeOf(field);
      const claim = `the schema is out of sight and no resolver shows what gives \`${field.owner}\`, so some list is taken to`;
      const count = perElement({ noun: 'element', of: `of a list of \`${field.owner}\``, ...place }, 'name');
      list(field, `[${field.owner}]`, { ...count, reasons: [...count.reasons, { claim, basis: 'name', ...place }] });
    }
  }

  private entryOf(operation: Operation): Entry {
    const { field, framework } = operation;
    const place = this.placeOf(field);
    this.operations.set(place, operation);
    return {
      kind: 'route',
      framework: framework.name,
      method: OPERATIONS.get(field.owner),
      path: field.name,
      place,
      handlers: field.resolver ? [field.resolver.id] : [],
      middleware: [],
    };
  }
}

export function nameOf({ owner, name }: SchemaField): string {
  return `${owner}.${name}`;
}
