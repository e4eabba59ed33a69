import type { Declarations } from '../../records/packed-flow.js';
import type { Program } from '../model/program.js';
import type { Dispatch, Library, Members, Names, Resolver, Types } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import type { Settings } from '../model/settings.js';
import type { SourceFile } from '../model/source-file.js';
import type { Stack } from '../model/stack.js';
import { firstKnown, NO_VALUES, refined, unwrapped, type Value } from '../model/values.js';
import { Answers } from './answers.js';
import { Dispatcher } from './dispatch.js';
import { configuredStacks } from './library-calls.js';
import { Catalog } from './library.js';
import { MemberResolver } from './members.js';
import { NameResolver } from './names.js';
import { FileScope } from './scope.js';
import { isFunctionType } from './standard-types.js';
import { TypeResolver } from './types.js';

/** Questions lead to questions. Past this depth the answer is "unknown", which keeps the stack bounded. */
const DEEPEST_QUESTION = 120;

/** Works out types and call targets across the program, on demand. Start at `in(file)`. */
export class ProgramResolver implements Resolver {
  readonly names: Names = new NameResolver(this);
  readonly types: Types = new TypeResolver(this);
  readonly members: Members = new MemberResolver(this);
  readonly dispatch: Dispatch = new Dispatcher(this);
  readonly library: Library = new Catalog(this);
  readonly configured: readonly { stack: Stack; pattern: RegExp }[];
  private readonly scopes = new WeakMap<SourceFile, Scope>();
  private readonly answers = new WeakMap<Declarations, Answers>();
  private depth = 0;

  constructor(
    readonly program: Program,
    readonly settings: Settings,
  ) {
    this.configured = configuredStacks({ database: settings.dbCallPatterns, remote: settings.externalCallPatterns });
  }

  in(file: SourceFile): Scope {
    let scope = this.scopes.get(file);
    if (scope) return scope;
    let answers = this.answers.get(file.declarations);
    if (!answers) this.answers.set(file.declarations, (answers = new Answers()));
    this.scopes.set(file, (scope = new FileScope(this, file, answers)));
    return scope;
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
      const returns = file.returnsOf(index);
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
    if (row.kind === 'external') return this.library.isDeferred(row) || isFunctionType(row);
    return row.kind === 'instance' && this.library.isModel(row.type);
  }

  refine(declared: Value, returned: Value): Value {
    return declared.kind === 'wrapper'
      ? { kind: 'wrapper', inner: refined(declared.inner, unwrapped(returned)) }
      : refined(declared, returned);
  }

  memoized<K, V>(answers: Map<K, V>, key: K, fallback: V, find: () => V): V {
    const known = answers.get(key);
    if (known !== undefined) return known;
    if (this.isTooDeep) return fallback;
    answers.set(key, fallback);
    const answer = this.guarded(fallback, find);
    answers.set(key, answer);
    return answer;
  }

  guarded<V>(fallback: V, find: () => V): V {
    if (this.isTooDeep) return fallback;
    this.depth++;
    try {
      return find();
    } finally {
      this.depth--;
    }
  }

  get isTooDeep(): boolean {
    return this.depth > DEEPEST_QUESTION;
  }
}
