// The rows that a closed term stands for, with what is loaded on them.
import { getOrCreate } from '../../common/collections.js';
import { stepOf } from '../../records/operands.js';
import { pathText, type Cause, type Orm, type Relation, type RelationPath } from '../model/orm.js';
import type { Place, Reason } from '../model/report.js';
import type { Resolver } from '../model/resolver.js';
import type { FileHead } from '../model/source-file.js';
import { isLeftOut, isLoaded, loadedBelow, loadedThrough, readQuery, withDefaults } from './loaded-paths.js';
import { elementTerm, type LoopId, type Queried, type Term } from './terms.js';

export interface Rows {
  model: number | undefined;
  isMany: boolean;
  source: Source;
  /** The relations that lead here from the source's rows. */
  path: RelationPath;
  /** The paths that are loaded from here on. */
  loaded: readonly string[];
  /** The loops in which they differ from pass to pass, the outermost first. */
  repeatedBy: readonly LoopId[];
  /** Present where they are a relation of other rows. */
  behind?: { orm: Orm; relation: Relation; isLoaded: boolean };
}

export type RelatedRows = Rows & Required<Pick<Rows, 'behind'>>;

/** Where rows came from. */
export interface Source extends Queried {
  key: string;
  model: number;
  /** The whole query is in sight. */
  isSeen: boolean;
  place: Place;
  /** The models whose rows the session holds already. */
  held: readonly number[];
}

const CAUSES: readonly Cause[] = ['expired', 'eager'];

/** Among the loaded paths of rows, it says that what is read from them loads for this cause. */
export function causeMark(cause: Cause): string {
  return `<${cause}>`;
}

export class RowFinder {
  private readonly bySource = new Map<string, Rows[]>();

  constructor(
    private readonly ormsOf: (file: FileHead) => readonly Orm[],
    private readonly resolver: Resolver,
  ) {}

  of(term: Term): Rows[] {
    switch (term.kind) {
      case 'queried':
        return getOrCreate(
          this.bySource,
          `${term.key} ${String(term.operand)} ${term.query?.step ?? ''} ${term.step}`,
          () => this.ofSource(term),
        );
      case 'member':
        return this.of(term.of).flatMap((rows) => this.related(rows, term.name));
      case 'element':
        return this.of(term.of).map((rows) => {
          const repeats = rows.isMany && term.loop !== undefined;
          return {
            ...rows,
            isMany: false,
            behind: undefined,
            repeatedBy: repeats ? [...rows.repeatedBy, term.loop ?? ''] : rows.repeatedBy,
          };
        });
      case 'loaded':
        return this.of(term.of).map((rows) => ({ ...rows, loaded: [...rows.loaded, ...term.paths] }));
      case 'either':
        return term.options.flatMap((option) => this.of(option));
      case 'list':
        if (term.element.kind === 'unknown') return [];
        return this.of(elementTerm(term, undefined)).map((rows) => ({ ...rows, isMany: true, behind: undefined }));
      case 'fallback': {
        const found = this.of(term.of);
        return found.length > 0 ? found : this.of(term.otherwise);
      }
      default:
        return [];
    }
  }

  /** Equal for the arguments on which a function makes the same loads. */
  kindOf(argument: Term): string {
    const facts = ({ model, isMany, source, path, loaded, repeatedBy }: Rows): string =>
      [model, isMany, source.isSeen, pathText(path), repeatedBy.length > 0, ...source.held, ...loaded].join();
    return [...this.of(argument), ...this.of(elementTerm(argument, undefined))].map(facts).join(' ');
  }

  private ofSource(queried: Queried & { key: string }): Rows[] {
    const { resolver } = this;
    const { model, isMany, query, origin, step } = queried;
    const orms = this.ormsOf(resolver.program.summary(queried.file));
    if (model === undefined || orms.length === 0) return [];
    const file = resolver.program.file(queried.file);
    const { loaded, isSeen } = readQuery(orms, query, resolver);
    // The function that gave the rows may load relations by a query that the resolver cannot follow to its result.
    if (!query && stepOf(origin) >= 0) loaded.push(...loadedThrough(orms, resolver.in(file), stepOf(origin)));
    const place = { file: file.path, line: file.body.step(stepOf(origin) < 0 ? step : stepOf(origin)).line };
    const held = orms.flatMap(({ identityMap }) => identityMap?.filledAt(resolver.in(file), step) ?? []);
    const source = { ...queried, model, isSeen, place, held };
    return [
      { model, isMany, source, path: [], loaded: withDefaults(loaded, this.alwaysLoaded(orms, model)), repeatedBy: [] },
    ];
  }

  private related(row: Rows, name: string, followsNames = true): Rows[] {
    const { resolver } = this;
    if (row.model === undefined || row.isMany) return [];
    for (const orm of this.ormsOf(resolver.program.summary(row.source.file))) {
      const mapped = orm.relation(row.model, name, resolver) ?? orm.column?.(row.model, name, resolver);
      if (!mapped || mapped.fetch === 'query') continue;
      if (mapped.standsFor) return followsNames ? this.along(row, mapped.standsFor) : [];
      const cause = CAUSES.find((candidate) => row.loaded.includes(causeMark(candidate)));
      const relation: Relation = cause || isLeftOut(row.loaded, mapped) ? { ...mapped, fetch: 'lazy', cause } : mapped;
      if (relation.isColumn && relation.fetch !== 'lazy') return [];
      const { target, isMany, inverse } = relation;
      const loaded = withDefaults(loadedBelow(row.loaded, relation), this.alwaysLoaded([orm], target));
      // Only the side that has the key can look its row up.
      const isHeld = !isMany && inverse === undefined && target !== undefined && row.source.held.includes(target);
      const behind = { orm, relation, isLoaded: cause !== 'expired' && (isHeld || isLoaded(row.loaded, name)) };
      return [{ ...row, model: target, isMany, path: [...row.path, relation], loaded, behind }];
    }
    return [];
  }

  /** The rows at each step of a path. Another name on the way is not followed, so that a cycle of them ends. */
  private along(row: Rows, [name, ...rest]: readonly string[]): Rows[] {
    const first = name === undefined ? [] : this.related(row, name, false);
    return [...first, ...first.flatMap((rows) => this.along({ ...rows, isMany: false }, rest))];
  }

  private alwaysLoaded(orms: readonly Orm[], model: number | undefined): string[] {
    return model === undefined ? [] : orms.flatMap((orm) => orm.alwaysLoaded?.(model, this.resolver) ?? []);
  }
}

export function notLoadedReason({ behind: { relation }, source }: RelatedRows): Reason {
  const name = `\`${relation.owner}.${relation.name}\``;
  const missing = source.isSeen ? 'the query of these rows does not load it' : 'no query in the project loads it';
  const claims = {
    expired: `a commit has expired these rows, so reading ${name} fetches each of them again`,
    eager: `${name} is eager and the query does not join it, so a select follows for each distinct row`,
    lazy: `${name} ${relation.isColumn ? 'is a column that loads on first use' : 'is lazy'}, and ${missing}`,
  };
  return { claim: claims[relation.cause ?? 'lazy'], basis: 'library', ...source.place };
}
