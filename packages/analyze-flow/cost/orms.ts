// The ORMs that a project uses, and what its code as a whole says about their relations.
import { append, at, getOrCreate } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import type { LanguageName } from '../../records/languages.js';
import { variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { isOwnObject } from '../dataflow/operands.js';
import type { Io } from '../model/call.js';
import { reasonAt } from '../model/count.js';
import type { WrapperMember } from '../model/framework.js';
import type { ImpliedLoad, Orm } from '../model/orm.js';
import type { Reason } from '../model/report.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import type { FileHead, SourceFile } from '../model/source-file.js';
import { uncapitalized } from '../model/wording.js';
import type { Frameworks } from './frameworks.js';
import type { Load } from './plan.js';
import { RowFinder, type RelatedRows } from './rows.js';
import type { Term } from './terms.js';

export class Orms {
  private readonly inUse = new Map<LanguageName, Orm[]>();
  private readonly relationNames = new Map<string, boolean>();
  private readonly batching = new Map<Orm, Reason>();
  private readonly writeBatching = new Map<Orm, Reason>();
  private readonly withoutExpiry = new Map<Orm, Reason>();
  /** The files with a call that may leave a column out. Only the names of such columns are followed. */
  private readonly filesLeavingOut: number[] = [];
  private leftOutNames: Set<string> | undefined;
  /** The names of the relations that some query loads. */
  private readonly loadedSomewhere = new Set<string>();
  /** The relations, with their models, that some query fixes to one row. */
  private readonly sharedSomewhere = new Set<string>();
  /** Per function, the paths that it loads on rows that it may have been given. */
  private readonly loaders = new Map<number, string[]>();
  readonly rows: RowFinder;

  constructor(
    private readonly all: readonly Orm[],
    private readonly frameworks: Frameworks,
    private readonly resolver: Resolver,
  ) {
    this.rows = new RowFinder((file) => this.of(file), resolver);
  }

  of({ language }: Pick<FileHead, 'language'>): readonly Orm[] {
    return this.inUse.get(language) ?? [];
  }

  /** In the first pass. */
  noteImports(file: SourceFile): void {
    const leaving = this.all.filter((orm) => 'column' in orm && orm.language === file.language);
    const leavesOut = ({ name }: Step): boolean => leaving.some((orm) => orm.leavesOut?.calls.test(name));
    if (leaving.length > 0 && file.head.isReported && file.body.steps.some(leavesOut))
      this.filesLeavingOut.push(file.id);
    for (const orm of this.all) {
      const isNew = orm.language === file.language && !this.of(file).includes(orm);
      if (isNew && isUsedIn(file, orm))
        this.inUse.set(
          file.language,
          this.all.filter((other) => other === orm || this.of(file).includes(other)),
        );
    }
  }

  /** In the second pass. */
  noteQueries(scope: Scope): void {
    const { body, file } = scope;
    const orms = this.of(file);
    if (orms.length === 0 || !file.head.isReported) return;
    for (const call of body.find(0, ({ op }) => op === 'call')) {
      for (const orm of orms) {
        if (orm.batchesEverything?.(scope, call))
          this.batching.set(orm, reasonAt(file, call, `${orm.name} loads all relations in batches`, 'library'));
        if (orm.stopsExpiry?.(scope, call))
          this.withoutExpiry.set(orm, reasonAt(file, call, 'the sessions keep their rows after a commit', 'library'));
        const paths = orm.loadedBy(scope, call);
        for (const name of paths.flatMap((path) => path.split('.'))) this.loadedSomewhere.add(name);
        for (const { owner, name } of orm.sharedBy?.(scope, call) ?? []) this.sharedSomewhere.add(`${owner}.${name}`);
        const subject = paths.length > 0 ? body.origin(body.step(call).on ?? body.step(call).args[0], call) : null;
        if (!isOwnObject(file, subject) && file.variables[variableOf(subject)]?.kind !== 'parameter') continue;
        for (const path of this.loadedOnRows(scope, call))
          append(this.loaders, file.head.firstFunction + body.functionOf(call), path);
      }
    }
  }

  /** After the second pass. */
  noteSettings(root: string): void {
    for (const orm of [...this.inUse.values()].flat()) {
      const writes = orm.writeBatchingSetting?.(root, this.resolver.program);
      if (writes)
        this.writeBatching.set(orm, {
          claim: `${orm.name} sends queued writes in batches`,
          basis: 'library',
          ...writes,
        });
      const place = orm.batchingSetting?.(root, this.resolver.program);
      if (place)
        this.batching.set(orm, { claim: `${orm.name} loads all relations in batches`, basis: 'library', ...place });
    }
  }

  /** A call's I/O, with what the project's settings make of it. */
  configured(io: Io | undefined, file: SourceFile): Io | undefined {
    if (!io?.isQueued) return io;
    return {
      ...io,
      batchedBy: this.of(file)
        .map((orm) => this.writeBatching.get(orm))
        .find(Boolean),
    };
  }

  /** The relation, of any model, that a member or a getter of this name would read. */
  relationRead(file: SourceFile, name: string, isCall: boolean): string | undefined {
    const orms = this.of(file);
    if (orms.length === 0 || (isCall && !(/^get[A-Z]/.test(name) && orms.some(({ hasGetters }) => hasGetters))))
      return undefined;
    const relation = isCall ? uncapitalized(name.slice('get'.length)) : name;
    return this.namesRelation(relation) ? relation : undefined;
  }

  impliedAt(scope: Scope, step: number): ImpliedLoad[] {
    return this.of(scope.file).flatMap((orm) => orm.impliedAt?.(scope, step) ?? []);
  }

  wrapperMember(scope: Scope, member: number): WrapperMember | undefined {
    return this.frameworks
      .of(scope.file)
      .map((framework) => framework.wrapperMember?.(scope, member))
      .find(Boolean);
  }

  testsLoaded(scope: Scope, subject: Operand, key: Operand): boolean {
    return this.all.some((orm) => orm.language === scope.file.language && orm.testsLoaded?.(scope, subject, key));
  }

  /** What a call loads on rows in memory, as opposed to adding to a query that has yet to run. */
  loadedOnRows(scope: Scope, call: number): string[] {
    const paths = this.of(scope.file).flatMap((orm) => orm.loadedBy(scope, call));
    return paths.length > 0 && scope.callAt(call).library?.handle.role.runsWhen ? [] : paths;
  }

  loadedIn(functionId: number): readonly string[] {
    return this.loaders.get(functionId) ?? [];
  }

  /** False only where no caller could make it a relation that this use loads. */
  mayLoad(load: Load): boolean {
    return load.relation.isOpen ? this.mayBeRows(load.relation) : this.loadsBy(load).length > 0;
  }

  private mayBeRows(term: Term): boolean {
    if (!term.isOpen) return this.rows.of(term).length > 0;
    if (term.kind === 'member') return this.namesRelation(term.name) && this.mayBeRows(term.of);
    if (term.kind === 'either') return term.options.some((option) => this.mayBeRows(option));
    if (term.kind === 'fallback') return this.mayBeRows(term.of) || this.mayBeRows(term.otherwise);
    return term.kind === 'element' || term.kind === 'loaded' ? this.mayBeRows(term.of) : true;
  }

  private namesRelation(name: string): boolean {
    return getOrCreate(
      this.relationNames,
      name,
      () =>
        [...this.inUse.values()].flat().some((orm) => orm.namesRelation(name, this.resolver)) ||
        (this.leftOutNames ??= this.findLeftOut()).has(name),
    );
  }

  private findLeftOut(): Set<string> {
    const paths = this.filesLeavingOut.flatMap((id) => {
      const scope = this.resolver.in(this.resolver.program.file(id));
      return this.of(scope.file).flatMap(({ leavesOut }) =>
        leavesOut
          ? scope.body
              .find(0, ({ op, name }) => op === 'call' && leavesOut.calls.test(name))
              .flatMap((call) => leavesOut.by(scope, call))
          : [],
      );
    });
    return new Set(paths.map((path) => path.slice(path.lastIndexOf('.') + 1)));
  }

  /** The relations that a closed term may be, and that these uses load unless they are there already. */
  loadsBy({ relation, uses }: Load): RelatedRows[] {
    return this.rows
      .of(relation)
      .filter((rows): rows is RelatedRows => rows.behind !== undefined)
      .filter(({ behind }) => uses.some((use) => behind.orm.loadsOn(use, behind.relation, this.resolver)));
  }

  /** Whether a setting has a lazy relation loaded for many rows at a time. */
  isBatched({ behind: { orm, relation, isLoaded } }: RelatedRows): boolean {
    return relation.fetch === 'lazy' && !isLoaded && this.batching.has(orm);
  }

  /** Why a relation costs no query of its own, if it does not. */
  sparedBecause({ behind, source, path }: RelatedRows): Reason | undefined {
    const { orm, relation, isLoaded } = behind;
    const name = `\`${relation.owner}.${relation.name}\``;
    const because = (claim: string, basis: Reason['basis']): Reason => ({ claim, basis, ...source.place });
    if (relation.fetch !== 'lazy') return because(`${name} is mapped to load with its row or in batches`, 'library');
    if (isLoaded) return because(`${name} is loaded already, or is the same for all of these rows`, 'library');
    if (relation.cause === 'expired') return this.withoutExpiry.get(orm);
    if (this.batching.has(orm) || source.isSeen) return this.batching.get(orm);
    if (relation.cause === 'eager') return because('the query of these rows is out of sight, and may join it', 'name');
    if (this.loadedSomewhere.has(relation.name))
      return because(`the query of these rows is out of sight, and some query loads \`${relation.name}\``, 'name');
    // A list of parts nearly always belongs to one whole.
    const { owner, name: first, leadsToWhole } = at(path, 0);
    const isShared =
      (leadsToWhole === true || this.sharedSomewhere.has(`${owner}.${first}`)) &&
      !path.slice(0, -1).some(({ isMany }) => isMany);
    return isShared
      ? because(`the query of these rows is out of sight, and they likely share their \`${first}\``, 'name')
      : undefined;
  }
}

function isUsedIn(file: SourceFile, { modules, turnedOnBy }: Orm): boolean {
  if (file.imports.some(({ module }) => modules?.test(module))) return true;
  return (
    turnedOnBy !== undefined && file.head.role !== 'test' && file.body.steps.some(({ name }) => turnedOnBy.test(name))
  );
}
