// Plans the parts that a framework runs. All their sites and loops stand at the step that sets them off.
import { perElement, reasonAt } from '../model/count.js';
import { calleeText } from '../model/expression-text.js';
import type { Framework, Part, QueryPart } from '../model/framework.js';
import { ACCESS, ITERATION } from '../model/orm.js';
import { givenTerm } from './givens.js';
import { ANY_SLOT, NO_INPUT, type Input } from './inputs.js';
import { loadedThrough } from './loaded-paths.js';
import type { Orms } from './orms.js';
import type { PlannedLoop, PlannedSite, Stop } from './plan.js';
import type { TermReader } from './term-reader.js';
import { countedTerm, eitherTerm, elementTerm, loadedTerm, memberTerm, type Term } from './terms.js';
import { slotsOf } from './units.js';

/** Where some parts run: the site that each of them adds to, and the row that they get. */
interface Setting {
  site: PlannedSite & { via: readonly Stop[] };
  row: Input;
  /** The framework's own query that the row comes from. */
  query?: Pick<QueryPart, 'name' | 'loadFix'>;
}

export class PartPlanner {
  constructor(
    private readonly reader: TermReader,
    private readonly orms: Orms,
    private readonly framework: Framework,
    /** Tells apart the loops that stand at one step. */
    private readonly nextLoop: () => number,
  ) {}

  sitesOf(parts: readonly Part[], setting: Setting): PlannedSite[] {
    return parts.flatMap((part) => this.ofPart(part, setting));
  }

  private ofPart(part: Part, { site, row, query }: Setting): PlannedSite[] {
    if (part.kind === 'method') {
      const inputs = this.inputsOf(part, row);
      return [{ ...site, targets: [part.id], inputs, isOnlyForLoads: part.isOnlyForLoads }];
    }
    // A declaration stands in for the framework's code that goes by it.
    const { firstFunction } = this.reader.scope.resolver.program.summary(part.file);
    const stop = { function: firstFunction, step: part.step, line: part.line, argument: -1, text: part.name };
    const behind = { ...site, via: [...site.via, stop] };
    if (part.kind === 'query') {
      const own = part.io ? [{ ...behind, io: part.io }] : [];
      const rows = this.rowsOf(part);
      const setting = part.isMany
        ? this.inLoop({ site, row, query: part }, rows, part.name, this.sizeOf(part))
        : { site, query: part, row: { ...row, slots: ANY_SLOT, term: elementTerm(rows, undefined) } };
      return [...own, ...this.sitesOf(part.parts, setting)];
    }

    let relation = row.term;
    const loads = part.path.flatMap((name): PlannedSite[] => {
      relation = memberTerm(relation, name);
      const load = { relation, uses: [ACCESS, ITERATION, 'all'] };
      return this.orms.mayLoad(load) ? [{ ...site, via: [...site.via, { ...stop, text: name }], load }] : [];
    });
    const setting = part.isMany
      ? this.inLoop({ site: behind, row, query }, relation, part.name, relation)
      : { site: behind, query, row: part.path.length > 0 ? { ...row, term: elementTerm(relation, undefined) } : row };
    return [...loads, ...this.sitesOf(part.parts, setting)];
  }

  private inputsOf({ id, takesRowAs }: Part & { kind: 'method' }, row: Input): Input[] {
    if (typeof takesRowAs === 'string') return takesRowAs === 'receiver' ? [row] : [NO_INPUT, row];
    const { file, index } = this.reader.scope.resolver.program.function(id);
    return [NO_INPUT, ...slotsOf(file, index).map(({ keyword }) => (keyword === takesRowAs.name ? row : NO_INPUT))];
  }

  private inLoop({ site, row, query }: Setting, rows: Term, name: string, size: Term): Setting {
    const { file, body } = this.reader.scope;
    const { step } = site;
    const loop: PlannedLoop = {
      kind: 'callback',
      step,
      block: step,
      source: null,
      id: `${file.id}:${step}/${this.nextLoop()}`,
      unit: site.function,
      place: { file: file.path, line: body.step(step).line },
      text: name,
      size,
      limit: undefined,
      framework: this.framework,
      lister: query?.name ?? site.text ?? calleeText(file, step),
      loadFix: query?.loadFix,
    };
    return {
      query,
      site: { ...site, passes: [{ loop, limit: undefined, isInvariant: false }, ...site.passes] },
      row: { term: elementTerm(rows, loop.id), slots: ANY_SLOT, variesIn: [loop.id, ...row.variesIn], home: { step } },
    };
  }

  private rowsOf({ rows, loaded = [], preparedBy = [] }: QueryPart): Term {
    const { reader, orms } = this;
    const { resolver } = reader.scope;
    const prepared = preparedBy.flatMap((id) => {
      const { file, declaration } = resolver.program.function(id);
      const calls = file.body.find(declaration.step, ({ op }) => op === 'call');
      return calls.flatMap((call) => loadedThrough(orms.of(file), resolver.in(file), call));
    });
    return loadedTerm(eitherTerm(rows.map((given) => givenTerm(given, reader))), [...loaded, ...prepared]);
  }

  private sizeOf({ file: id, step, name, pageSize }: QueryPart): Term {
    const file = this.reader.scope.resolver.program.file(id);
    const place = { file: file.path, line: file.body.step(step).line };
    const count = perElement({ noun: 'row', of: `that \`${name}\` lists`, ...place }, 'library', 'query');
    const page = pageSize === undefined ? [] : [reasonAt(file, step, `a page has at most ${pageSize}`)];
    return countedTerm({ ...count, most: pageSize, reasons: [...count.reasons, ...page] });
  }
}
