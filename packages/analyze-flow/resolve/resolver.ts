import { getOrCreate } from '../../common/collections.js';
import type { LanguageName } from '../../records/languages.js';
import { isLiteral } from '../../records/operands.js';
import type { Declarations } from '../../records/packed-flow.js';
import type { Catalog } from '../model/catalog.js';
import type { MergedConventions } from '../model/conventions.js';
import type { Program } from '../model/program.js';
import type { Dispatch, Library, Members, Names, Resolver, Types } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import type { Settings } from '../model/settings.js';
import type { SourceFile } from '../model/source-file.js';
import type { Stack } from '../model/stack.js';
import { firstKnown, NO_VALUES, refined, unwrapped, type Value } from '../model/values.js';
import { Answers } from './answers.js';
import { mergeConventions } from './conventions.js';
import { Dispatcher } from './dispatch.js';
import { DEEPEST_QUESTION, Inquiry } from './inquiry.js';
import { configuredStacks } from './library-calls.js';
import { LibraryResolver } from './library.js';
import { MemberResolver } from './members.js';
import { NameResolver } from './names.js';
import { FileScope } from './scope.js';
import { isFunctionType } from './standard-types.js';
import { TypeResolver } from './types.js';

/** Works out types and call targets across the program, on demand. Start at `in(file)`. */
export class ProgramResolver implements Resolver {
  private readonly warningsByLimit = new Map<string, string>();
  private readonly inquiry = new Inquiry((path) =>
    this.warn(
      'depth',
      `Calls may be missed on a value that passes through more steps than the limit of ${DEEPEST_QUESTION}, as in ${path}.`,
    ),
  );
  readonly names: Names = new NameResolver(this);
  readonly types: Types = new TypeResolver(this);
  readonly members: Members = new MemberResolver(this, this.inquiry);
  readonly dispatch: Dispatch = new Dispatcher(this);
  readonly library: Library = new LibraryResolver(this, this.inquiry);
  readonly configured: readonly { stack: Stack; pattern: RegExp }[];
  private readonly conventions = new Map<LanguageName, MergedConventions>();
  private readonly scopes = new WeakMap<SourceFile, Scope>();
  private readonly answers = new WeakMap<Declarations, Answers>();

  constructor(
    readonly program: Program,
    readonly catalog: Catalog,
    readonly settings: Settings,
  ) {
    this.configured = configuredStacks({ database: settings.dbCallPatterns, remote: settings.externalCallPatterns });
  }

  in(file: SourceFile): Scope {
    let scope = this.scopes.get(file);
    if (scope) return scope;
    let answers = this.answers.get(file.declarations);
    if (!answers) this.answers.set(file.declarations, (answers = new Answers()));
    this.scopes.set(file, (scope = new FileScope(this, file, answers, this.inquiry)));
    return scope;
  }

  conventionsOf({ language, dialect }: SourceFile): MergedConventions {
    return getOrCreate(this.conventions, language, () => {
      const ofLibraries = this.catalog.conventions.filter(({ languages }) => languages?.includes(language) ?? true);
      return mergeConventions([...ofLibraries, dialect.conventions]);
    });
  }

  parameterTypes(functionId: number): readonly Value[] {
    const { file, index, declaration } = this.program.function(functionId);
    const signature = this.in(file).remember('parameters', index, () => {
      const scope = { file, type: declaration.owner ?? -1, function: index };
      return { kind: 'tuple', items: file.parametersOf(declaration).map(({ type }) => this.types.read(type, scope)) };
    });
    return signature.kind === 'tuple' ? signature.items : NO_VALUES;
  }

  returnedBy(functionId: number): Value {
    const { file, index, declaration } = this.program.function(functionId);
    const scope = this.in(file);
    return scope.remember('returned', index, () => {
      const declared = this.types.read(declaration.returns, { file, type: declaration.owner ?? -1, function: index });
      const isOpen = declared.kind === 'unknown' ? declaration.returns !== 'void' : this.mayComeFromQuery(declared);
      if (!isOpen || declaration.modifiers?.includes('abstract')) return declared;
      const { body } = file;
      // A text that stands in for a result, as after a failure, says least about it.
      const isConstant = (step: number): number => Number(isLiteral(body.step(step).on));
      const returns = file.returnsOf(index).sort((a, b) => isConstant(b) - isConstant(a));
      return this.refine(
        declared,
        firstKnown(returns.reverse(), (step) => scope.valueOf(body.step(step).on, step)),
      );
    });
  }

  mayComeFromQuery(declared: Value): boolean {
    const value = unwrapped(declared);
    const row = value.kind === 'collection' ? value.element : value;
    if (row.kind === 'unknown') return true;
    if (row.kind === 'external') return row.isQuery === true || isFunctionType(row);
    return row.kind === 'instance' && this.library.isModel(row.type);
  }

  refine(declared: Value, returned: Value): Value {
    return declared.kind === 'wrapper'
      ? { kind: 'wrapper', inner: refined(declared.inner, unwrapped(returned)) }
      : refined(declared, returned);
  }

  warn(limit: string, warning: string): void {
    if (!this.warningsByLimit.has(limit)) this.warningsByLimit.set(limit, warning);
  }

  warnings(): string[] {
    return [...this.warningsByLimit.values()];
  }
}
