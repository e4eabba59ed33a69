// The engine: how many round trips each site makes as the data grows, and why.
import { append } from '../../common/collections.js';
import { counted } from '../../common/terminal.js';
import { byPlace } from '../entries/declared.js';
import type { Catalog } from '../model/catalog.js';
import { countOf, grows, least, perElement, rowsOf, type Count } from '../model/count.js';
import type { Entry } from '../model/entry.js';
import type { Reason } from '../model/report.js';
import type { Resolver } from '../model/resolver.js';
import type { SourceFile } from '../model/source-file.js';
import { Bindings, type Binding } from './bindings.js';
import { CallGraph } from './call-graph.js';
import { isRefuted, limitOn, type Effect } from './effects.js';
import { Frameworks } from './frameworks.js';
import { Orms } from './orms.js';
import type { Pass, PlannedLoop, PlannedSite } from './plan.js';
import { planFile } from './planner.js';
import type { RelatedRows } from './rows.js';
import { Schemas } from './schemas.js';
import { Selections } from './selections.js';
import { largest, sizeOf } from './sizes.js';
import { Summaries } from './summaries.js';
import { Templates } from './templates.js';
import { bareTerm, mentionsLoop, type Term } from './terms.js';
import { unitAt } from './units.js';

/** How often one effect of a site happens. */
export interface Verdict {
  site: PlannedSite;
  effect: Effect;
  /** For each loop around the site, the innermost first. */
  counts: { pass: Pass; count: Count }[];
  /** The loop that a fix has to change, if the effect's count grows in any. */
  repeat: { pass: Pass; count: Count } | undefined;
  /** For a lazy load: the rows, the call that passed them, and why they cost nothing if they do not. */
  loaded?: { rows: RelatedRows; passedAt: PlannedSite | undefined; spared: Reason | undefined };
}

export class Costs {
  readonly graph: CallGraph;
  readonly orms: Orms;
  readonly summaries = new Summaries((load) => this.orms.mayLoad(load));
  readonly frameworks: Frameworks;
  readonly schemas: Schemas;
  readonly selections: Selections;
  private readonly templates: Templates;
  private readonly sizeBindings: Bindings;
  private readonly rowBindings: Bindings;
  private readonly sitesByFile = new Map<number, PlannedSite[]>();
  private readonly sitesByFunction = new Map<number, PlannedSite[]>();
  private readonly loopCounts = new WeakMap<PlannedLoop, Count>();

  constructor(
    private readonly resolver: Resolver,
    catalog: Catalog,
  ) {
    this.frameworks = new Frameworks(catalog.frameworks);
    this.orms = new Orms(catalog.orms, this.frameworks, resolver);
    this.graph = new CallGraph(resolver.program, this.orms, this.frameworks);
    this.templates = new Templates(resolver, this.frameworks);
    this.schemas = new Schemas(resolver.program, this.frameworks);
    const { graph, orms, frameworks, templates } = this;
    this.selections = new Selections(resolver, this.schemas, this.summaries, { graph, orms, frameworks, templates });
    this.sizeBindings = new Bindings(this.summaries, this.graph, ({ key }) => key);
    this.rowBindings = new Bindings(this.summaries, this.graph, (argument) => this.orms.rows.kindOf(argument));
  }

  /** In the second pass, for every file. */
  survey(file: SourceFile): void {
    if (file.head.role === 'test' && !file.head.isReported) return;
    const scope = this.resolver.in(file);
    this.graph.add(scope);
    this.orms.noteQueries(scope);
    this.frameworks.noteRowMethods(scope);
    this.schemas.survey(scope);
  }

  /** After the second pass. The schemas add their own entry points. */
  enter(entries: readonly Entry[]): void {
    const all = [...entries, ...this.schemas.complete()].sort(byPlace);
    this.graph.enter(all, (entry) => this.schemas.reachedFrom(entry));
  }

  /** In the third pass, for the files that the graph has met. */
  plan(file: SourceFile): void {
    const { graph, orms, frameworks, templates } = this;
    const sites = planFile(this.resolver.in(file), { graph, orms, frameworks, templates });
    this.sitesByFile.set(file.id, sites);
    for (const site of sites) {
      append(this.sitesByFunction, site.function, site);
      this.summaries.add(site);
    }
  }

  sitesOf(file: Pick<SourceFile, 'id'>): readonly PlannedSite[] {
    return this.sitesByFile.get(file.id) ?? [];
  }

  sitesIn(unit: number): readonly PlannedSite[] {
    return this.sitesByFunction.get(unit) ?? [];
  }

  /** The same for any function, also a lambda that is planned as a part of the unit around it. */
  sitesInside(functionId: number): readonly PlannedSite[] {
    if (this.sitesByFunction.has(functionId) || !this.graph.matters(functionId)) return this.sitesIn(functionId);
    const { file, declaration } = this.resolver.program.function(functionId);
    const isInside = (step: number): boolean => file.body.contains(declaration.step, step);
    return this.sitesIn(file.head.firstFunction + unitAt(this.resolver.in(file), declaration.step))
      .filter(({ step }) => isInside(step))
      .map((site) => ({ ...site, passes: site.passes.filter(({ loop }) => isInside(loop.step)) }));
  }

  verdictsAt(site: PlannedSite, only?: 'calls' | 'loads'): Verdict[] {
    return this.summaries.effectsAt(site, only).flatMap((effect) => {
      const counts = site.passes.map((pass) => ({ pass, count: this.countIn(effect, pass) }));
      const growing = counts.filter(({ count }) => grows(count));
      const { load } = effect;
      if (!load) return [{ site, effect, counts, repeat: growing[0] }];
      const onParents = this.selections.withParents(load.relation, site.function) ?? [];
      const isRepeated = (term: Term): boolean => growing.some(({ pass }) => mentionsLoop(term, pass.loop.id));
      if (only && ![load.relation, ...onParents].some(isRepeated)) return [];

      const bindings: Binding[] =
        onParents.length > 0 ? onParents.map((term) => ({ term })) : this.rowBindings.of(load.relation, site.function);
      return bindings.flatMap(({ term, site: passedAt }) =>
        this.orms.loadsBy({ ...load, relation: term }).map((rows): Verdict => {
          const spared = this.orms.sparedBecause(rows);
          // A row loads a relation once, so only a loop that brings other rows repeats that. The outermost has the query to fix.
          const [outermost] = rows.repeatedBy;
          const isOwn = counts.some(({ pass }) => pass.loop.id === outermost);
          const repeat = growing.findLast(({ pass }) => rows.repeatedBy.includes(pass.loop.id));
          return {
            site,
            effect,
            counts,
            repeat: isOwn && !spared ? repeat : undefined,
            loaded: { rows, passedAt, spared },
          };
        }),
      );
    });
  }

  /** A loop's passes where it runs over `size`, a term of the function `unit`. A stronger basis overrules a name. */
  countOfLoop(loop: PlannedLoop, size = loop.size, unit = loop.unit): Count {
    const count = this.measured(loop, size, unit);
    const { handful } = loop;
    // Tags are few on one post, but a query may list them all.
    const isFew = handful && grows(count) && count.most === undefined && (handful.isFixed || count.origin !== 'query');
    return isFew ? { ...count, origin: 'settings', reasons: [...count.reasons, handful.reason] } : count;
  }

  private measured(loop: PlannedLoop, size: Term, unit: number): Count {
    const { limit, text, place } = loop;
    if (limit && limit.reasons[0]?.basis !== 'name') return limit;
    const counts = this.sizeBindings.of(size, unit).map(({ term, site }) => {
      const count = sizeOf(term, this.resolver, place, (member) => this.sizeOfRelation(member));
      return count && site && !grows(count)
        ? {
            ...count,
            reasons: [{ claim: 'no caller passes more than this', basis: 'code' as const, ...place }, ...count.reasons],
          }
        : count;
    });
    const known = largest(counts);
    const isRows = known?.reasons[0]?.basis === 'library' && grows(known) && !known.isLoose;
    if (limit && (!isRows || limit.times === 'never')) return limit;
    const own = { noun: 'element' as const, of: text ? `of \`${text}\`` : 'that the loop goes through', ...place };
    if (known?.origin === 'input') return perElement({ ...own, of: `${own.of}, from the request` }, 'code', 'input');
    // A list that is always empty is more likely filled out of sight.
    return known && known.most !== 0 ? known : perElement(own, 'code');
  }

  warnings(): string[] {
    const { overflowing } = this.summaries;
    return [...overflowing].slice(0, 1).map((id) => {
      const { file, declaration } = this.resolver.program.function(id);
      const where = `${counted(overflowing.size, 'function')}, such as the one at ${file.path}:${declaration.line}`;
      return `In ${where}, so many round trips depend on the arguments that only the nearest were followed.`;
    });
  }

  private countIn(effect: Effect, pass: Pass): Count {
    let passes = this.loopCounts.get(pass.loop);
    if (!passes) this.loopCounts.set(pass.loop, (passes = this.countOfLoop(pass.loop)));
    const limit = this.ruledOutByCallers(effect) ?? limitOn(effect, pass);
    return limit && grows(limit) && grows(passes)
      ? { ...passes, times: limit.times, reasons: [...passes.reasons, ...limit.reasons] }
      : least(passes, limit);
  }

  /** Present where it needs a flag that every caller of its function sets the other way. */
  private ruledOutByCallers({ guards, function: unit }: Effect): Count | undefined {
    for (const guard of guards) {
      if (guard.kind !== 'needs' || guard.needs === 'absent' || !guard.subject.term.isOpen) continue;
      const given = this.sizeBindings.of(bareTerm(guard.subject.term), unit);
      if (given.every(({ term }) => isRefuted(guard.needs, bareTerm(term))))
        return countOf('never', guard.reason, { ...guard.reason, claim: 'no caller passes that' });
    }
    return undefined;
  }

  private sizeOfRelation(member: Term): Count | undefined {
    const rows = this.orms.rows.of(member).find(({ isMany }) => isMany);
    if (!rows?.behind) return undefined;
    const { owner, name } = rows.behind.relation;
    return perElement(rowsOf(`${owner}.${name}`, rows.source.place), 'library', 'relation');
  }
}
