// Plans the resolvers that a client may select under an entry point, and keeps the parents that each of them gets.
import { getOrCreate } from '../../common/collections.js';
import { variableOperand } from '../../records/operands.js';
import type { Entry } from '../model/entry.js';
import type { Framework } from '../model/framework.js';
import type { Resolver } from '../model/resolver.js';
import type { FieldResolver, SchemaField } from '../model/schema.js';
import { snakeCase } from '../model/wording.js';
import { ANY_SLOT, NO_INPUT, type Input } from './inputs.js';
import { queriedAt } from './list-terms.js';
import { Loadings } from './loadings.js';
import type { PlannedLoop, PlannedSite } from './plan.js';
import type { Knowledge } from './planner.js';
import type { Selection } from './schema.js';
import { nameOf, type Schemas } from './schemas.js';
import type { Summaries } from './summaries.js';
import { TermReader } from './term-reader.js';
import {
  bareTerm,
  countedTerm,
  eitherTerm,
  elementTerm,
  filledIn,
  memberTerm,
  queriedTerm,
  rewritten,
  UNKNOWN_TERM,
  type LoopId,
  type Term,
} from './terms.js';
import { receiverOf } from './units.js';

const IF_SELECTED = ', if the client selects the fields that cost';

export class Selections {
  private readonly returned = new Map<number, Term>();
  /** Per resolver, its parents by what is loaded on them. */
  private readonly parents = new Map<number, Map<string, Term>>();
  private readonly loopIds = new Map<number, LoopId>();
  private latest: { entry: Entry; sites: PlannedSite[] } | undefined;

  constructor(
    private readonly resolver: Resolver,
    private readonly schemas: Schemas,
    private readonly summaries: Summaries,
    private readonly knowledge: Knowledge,
  ) {}

  /** Once the summaries are solved. No function has these sites, so a caller of the entry's handler does not pay for them. */
  sitesOf(entry: Entry): readonly PlannedSite[] {
    const operation = this.schemas.operationOf(entry);
    if (!operation) return [];
    if (this.latest?.entry !== entry) {
      const loops = new Map<Selection, PlannedLoop>();
      const loopOf = (list: Selection): PlannedLoop =>
        getOrCreate(loops, list, () => this.loopOf(list, operation.framework));
      const sites = this.schemas.selectedBy(operation).flatMap((selection) => this.siteOf(selection, loopOf) ?? []);
      this.latest = { entry, sites };
    }
    return this.latest.sites;
  }

  /** A term of a resolver under a list, for each kind of parent that the entry points give it. Undefined for other functions. */
  withParents(term: Term, id: number): Term[] | undefined {
    const parentSlot = this.knowledge.frameworks.listingOf(id)?.parentSlot;
    if (parentSlot === undefined) return undefined;
    const parents = this.parents.get(id)?.values() ?? [this.declaredParent({ id, parentSlot }, this.loopAround(id))];
    return [...parents].map((parent) => filledIn(term, (slot) => (slot === parentSlot ? parent : UNKNOWN_TERM)));
  }

  private siteOf(selection: Selection, loopOf: (list: Selection) => PlannedLoop): PlannedSite | undefined {
    const { field, lists } = selection;
    const { resolver } = field;
    const effects = resolver && this.summaries.of(resolver.id)?.effects;
    if (!resolver || !effects) return undefined;
    // The innermost list is the loop that the resolver's own finding is about.
    const [inner, ...outer] = resolver.isBatch ? [] : lists.map(loopOf).reverse();
    const own = inner && { ...inner, id: this.loopAround(resolver.id) };
    const loops = own ? [own, ...outer] : [];
    const readsRelation = effects.some(({ load }) => load?.relation.isOpen);
    const term = readsRelation ? this.parentOf(selection, resolver, own?.id) : elementTerm(UNKNOWN_TERM, own?.id);
    const parent: Input = { term, slots: ANY_SLOT, variesIn: loops.map(({ id }) => id), home: { step: field.step } };
    return {
      function: this.resolver.program.summary(field.file).firstFunction,
      step: field.step,
      argument: -1,
      text: nameOf(field),
      confidence: 'high',
      targets: [resolver.id],
      overrides: [],
      inputs: [...Array<Input>(resolver.parentSlot).fill(NO_INPUT), parent],
      passes: loops.map((loop) => ({ loop, limit: undefined, isInvariant: false })),
      arms: [],
      guards: [],
    };
  }

  private loopOf(list: Selection, framework: Framework): PlannedLoop {
    const { field } = list;
    return {
      kind: 'callback',
      step: field.step,
      block: field.step,
      source: null,
      id: idOf(list),
      unit: this.resolver.program.summary(field.file).firstFunction,
      place: this.schemas.placeOf(field),
      text: nameOf(field),
      lister: nameOf(field),
      size: countedTerm(this.schemas.rowsOf(field, IF_SELECTED)),
      limit: undefined,
      framework,
    };
  }

  private loopAround(id: number): LoopId {
    return getOrCreate(this.loopIds, id, () => {
      const { file, declaration } = this.resolver.program.function(id);
      return `${file.id}:${declaration.step}`;
    });
  }

  private parentOf({ parent, lists }: Selection, resolver: FieldResolver, loop: LoopId | undefined): Term {
    const { rows } = this.knowledge.orms;
    const innermost = lists.map(idOf).at(-1);
    const given = rewritten(this.valueOf(parent), (part) =>
      part.kind === 'element' && part.loop === innermost ? elementTerm(part.of, loop) : undefined,
    );
    const term = rows.of(given).length > 0 ? given : this.declaredParent(resolver, loop);
    if (loop !== undefined) {
      const known = getOrCreate(this.parents, resolver.id, () => new Map<string, Term>());
      getOrCreate(known, rows.kindOf(term), () => term);
    }
    return term;
  }

  /** What a field gives, or one element of that. */
  private valueOf(selection: Selection | undefined): Term {
    if (!selection) return UNKNOWN_TERM;
    const { field, parent, lists } = selection;
    const holder = this.valueOf(parent);
    const whole = field.resolver
      ? filledIn(this.returnedBy(field.resolver.id), (slot) =>
          slot === field.resolver?.parentSlot ? holder : UNKNOWN_TERM,
        )
      : this.memberOf(holder, field);
    if (field.result.isList) return elementTerm(whole, idOf(selection));
    // A row that is fetched for each parent is another one on each pass.
    return lists.length > 0 && bareTerm(whole).kind === 'queried' ? oneOfMany(whole, lists.map(idOf).at(-1)) : whole;
  }

  private memberOf(holder: Term, { name }: SchemaField): Term {
    const members = [name, snakeCase(name)].map((spelling) => memberTerm(holder, spelling));
    return members.find((member) => this.knowledge.orms.rows.of(member).length > 0) ?? UNKNOWN_TERM;
  }

  private returnedBy(id: number): Term {
    return getOrCreate(this.returned, id, () => {
      const { file, index } = this.resolver.program.function(id);
      const reader = new TermReader(this.resolver.in(file), index, this.knowledge, 1);
      const loadings = new Loadings(reader, this.knowledge.orms);
      const returnedAt = (step: number): Term => loadings.applied(reader.termOf(file.body.step(step).on, step), step);
      return eitherTerm(file.returnsOf(index).map(returnedAt));
    });
  }

  /** A row that only the resolver's own declaration describes. */
  private declaredParent({ id, parentSlot }: FieldResolver, loop: LoopId | undefined): Term {
    const { file, index, declaration } = this.resolver.program.function(id);
    const variable = declaration.parameters?.[parentSlot - 1];
    const operand = variable === undefined ? receiverOf(file, index) : variableOperand(variable);
    return oneOfMany(queriedAt(this.resolver.in(file), operand, declaration.step), loop);
  }
}

function idOf({ field, lists }: Selection): LoopId {
  return `${field.file}:${field.step}/${lists.length}`;
}

function oneOfMany(row: Term, loop: LoopId | undefined): Term {
  const many = rewritten(row, (part) =>
    // Rows are remembered by their key, so the list needs one of its own.
    part.kind === 'queried' ? { ...queriedTerm({ ...part, isMany: true }), key: `${part.key}*` } : undefined,
  );
  return elementTerm(many, loop);
}
