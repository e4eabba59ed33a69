// Which functions may register routes. Only they, and what they depend on, are read.
import { append, getOrCreate } from '../../../common/collections.js';
import type { LanguageName } from '../../../records/languages.js';
import { textOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { Framework } from '../../model/framework.js';
import type { Program } from '../../model/program.js';
import type { Routing } from '../../model/routers.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import { LOADERS } from './standard-calls.js';

export class Survey {
  private readonly byLanguage = new Map<LanguageName | undefined, Routing[]>();
  private readonly imported = new Set<Routing>();
  private readonly suspects = new Map<Routing, Set<number>>();
  /** Per function, those that call it with a path. If it registers routes, it is their wrapper. */
  private readonly pathCallers = new Map<number, number[]>();
  /** The functions that call one of a framework's own, as to make a router. */
  readonly makers = new Set<number>();

  constructor(private readonly frameworks: readonly Framework[]) {}

  add(scope: Scope): void {
    const { file, body } = scope;
    const routings = this.routingsOf(file.language);
    if (routings.length === 0) return;
    const loaded = body.steps.flatMap(({ name, args }) => (LOADERS.test(name) ? (textOf(args[0]) ?? []) : []));
    const here = routings.filter(
      (routing) => isImportedBy(file, routing) || loaded.some((module) => routing.packages?.test(module)),
    );
    for (const routing of here) this.imported.add(routing);
    let makesRouter = false;
    body.steps.forEach((step, index) => {
      const isDecorator = step.op === 'member' && body.steps[body.userOf(index)]?.op === 'other';
      if (step.op !== 'call' && step.op !== 'new' && step.op !== 'apply' && !isDecorator) return;
      const id = file.head.firstFunction + body.functionOf(index);
      const hasPath = step.args.slice(0, 2).some((operand) => looksLikePath(scope, operand));
      for (const routing of routings) {
        const isMaker = (here.includes(routing) || !routing.packages) && callsFunctionOf(routing, scope, index);
        if (isMaker) this.makers.add(id);
        makesRouter ||= isMaker;
        if (isMaker || callsMethodOf(routing, scope, index, hasPath || makesRouter))
          getOrCreate(this.suspects, routing, () => new Set()).add(id);
      }
      if (hasPath) for (const target of scope.callAt(index).targets) append(this.pathCallers, target, id);
    });
  }

  /** Those that the project uses. */
  usedIn(language?: LanguageName): Routing[] {
    return this.routingsOf(language).filter((routing) => !routing.packages || this.imported.has(routing));
  }

  /** With the functions around them, and the callers of wrappers. */
  registrars(program: Program): Set<number> {
    const found = new Set(this.usedIn().flatMap((routing) => [...(this.suspects.get(routing) ?? [])]));
    for (const id of found) {
      const { file, declaration } = program.function(id);
      if (declaration.parent !== undefined && (declaration.parent > 0 || declaration.kind === 'lambda'))
        found.add(file.head.firstFunction + declaration.parent);
      for (const caller of this.pathCallers.get(id) ?? []) found.add(caller);
    }
    return found;
  }

  private routingsOf(language: LanguageName | undefined): Routing[] {
    return getOrCreate(this.byLanguage, language, () =>
      this.frameworks.flatMap(({ languages, routing }) =>
        routing && (!language || languages.includes(language)) ? routing : [],
      ),
    );
  }
}

export function isImportedBy({ imports }: SourceFile, { packages }: Routing): boolean {
  return packages !== undefined && imports.some(({ module }) => packages.test(module));
}

/** Whether a step calls a library's function that a framework has a rule for. */
export function callsFunctionOf({ functions = [] }: Routing, scope: Scope, index: number): boolean {
  const name = functions.length > 0 ? outsideCallee(scope, index) : undefined;
  return name !== undefined && functions.some(([pattern]) => pattern.test(name));
}

function outsideCallee(scope: Scope, index: number): string | undefined {
  const { op, name, on } = scope.body.step(index);
  const isBare = op !== 'call' || on === null;
  if (op === 'call' && on === null && scope.file.dialect.modules.unit === 'namespace') return name;
  const value =
    op === 'new'
      ? scope.constructedClass(index)
      : on === null
        ? scope.resolver.names.lookUp(scope.file, name)
        : scope.valueOf(on, index);
  return value.kind !== 'external' ? undefined : isBare ? value.name : `${value.name}.${name}`;
}

function callsMethodOf(routing: Routing, scope: Scope, index: number, isLikely: boolean): boolean {
  const { op, name, on, args } = scope.body.step(index);
  if (op === 'member') return Object.hasOwn(routing.methods, name);
  if (on === null || args.length === 0) return false;
  // The method may be picked by a key, from a table of routes.
  const isNamed = op === 'apply' ? scope.body.producer(on)?.op === 'index' : Object.hasOwn(routing.methods, name);
  if (!isNamed) return false;
  if (isLikely || routing.names?.test(scope.nameOf(on) ?? '')) return true;
  const receiver = scope.valueOf(on, index);
  return receiver.kind === 'external' && routing.types?.test(receiver.name) === true;
}

function looksLikePath({ body }: Scope, operand: Step['on']): boolean {
  const built = body.producer(operand);
  const parts = built?.op === 'template' || built?.name === '+' ? built.args : [operand];
  return parts.some((part) => /^([A-Z]+ )?\//.test(textOf(part) ?? ''));
}
