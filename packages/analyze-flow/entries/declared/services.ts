// The methods of remote services, each as `POST /package.Service/Method`.
import { stepOf, textOf } from '../../../records/operands.js';
import { ancestry } from '../../model/declarations.js';
import type { Services } from '../../model/entry-marks.js';
import { COMPUTED, type Entry } from '../../model/entry.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';
import { capitalized } from '../../model/wording.js';
import { expressionText } from '../../model/expression-text.js';
import { entryOfMethod, isConcrete, markedType, methodsOf, textsInside } from './classes.js';
import { functionsHanded } from './handed-functions.js';
import { importsAny, writtenCall } from './mark-reader.js';

type Handled = Omit<Entry, 'kind' | 'framework'>;

interface Service {
  /** With its package, where the source shows it. */
  name: string;
  /** Those that the generated code lists. */
  methods: ReadonlySet<string>;
}

export function servicesIn(scope: Scope, framework: string, rules: Services): Entry[] {
  return [...implementing(scope, rules), ...registered(scope, rules)].map((handled) => ({
    kind: 'route',
    framework,
    ...handled,
  }));
}

function implementing({ resolver, file }: Scope, rules: Services): Handled[] {
  return file.types.flatMap((declaration, index) => {
    if (!rules.base || !declaration.bases || !isConcrete(declaration) || file.head.role === 'generated') return [];
    const id = file.head.firstType + index;
    const match = markedType(resolver, id)
      .bases.map((base) => rules.base?.exec(base))
      .find(Boolean);
    if (!match?.[1]) return [];
    const generated = ancestry(id, resolver).filter((base) => base.declaration.name === lastSegment(match.input));
    const homes = generated.map((base) => base.file);
    return methodsOfClass(resolver, id, serviceIn(homes, match[1]), rules);
  });
}

function registered(scope: Scope, rules: Services): Handled[] {
  const { resolver, file, body } = scope;
  const { registrations, imports } = rules;
  if (!registrations || file.head.role === 'generated' || !importsAny(file, imports)) return [];
  return body.steps.flatMap(({ op, args }, step): Handled[] => {
    const match = op === 'call' ? registrations.exec(writtenCall(scope, step)) : null;
    if (!match) return [];
    const service = match[1] ? serviceIn(homesOfCall(scope, step), match[1]) : serviceGiven(scope, step);
    return args.slice(match[1] ? 0 : 1).flatMap((operand) => {
      const origin = body.origin(operand, step);
      if (body.producer(origin)?.op === 'object') return membersOfObject(scope, stepOf(origin), service);
      const value = scope.valueOf(operand, step);
      return value.kind === 'instance' ? methodsOfClass(resolver, value.type, service, rules) : [];
    });
  });
}

function homesOfCall(scope: Scope, step: number): SourceFile[] {
  return scope.callAt(step).targets.map((id) => scope.resolver.program.function(id).file);
}

/** From a descriptor that is imported from generated code, or loaded at run time: `proto.shop.Orders.service`. */
function serviceGiven({ resolver, file, body }: Scope, step: number): Service {
  const written = expressionText(file, body.step(step).args[0] ?? null).replace(/\.service$/, '');
  const module = file.imports.find(({ local }) => local === written.split('.')[0])?.module;
  const imported = module === undefined ? undefined : resolver.names.module(file, module);
  const homes = imported?.kind === 'module' ? imported.files.map((id) => resolver.program.file(id)) : [];
  const name = /\w*$/.exec(written)?.[0] ?? '';
  const shortened = serviceIn(homes, name.replace(/Service$/, ''));
  return shortened.name.startsWith(COMPUTED) ? serviceIn(homes, name) : shortened;
}

/** Generated code names the service in its texts, alone or in each method's path. */
function serviceIn(generated: readonly SourceFile[], simpleName: string): Service {
  const paths = generated
    .flatMap((file) => [...textsInside(file, 0), ...initialTexts(file)])
    .map((text) => text.replace(/^\//, '').split('/'))
    .filter(([service = '']) => lastSegment(service) === simpleName && /^[\w.]+$/.test(service));
  const [name = `${COMPUTED}.${simpleName}`] = paths
    .map(([service = '']) => service)
    .sort((a, b) => b.length - a.length);
  return { name, methods: new Set(paths.flatMap(([, method]) => method ?? [])) };
}

function initialTexts({ types }: SourceFile): string[] {
  return types.flatMap(({ fields = [] }) => fields.flatMap(({ value }) => textOf(value) ?? []));
}

function methodsOfClass(resolver: Resolver, id: number, service: Service, { isMethod }: Services): Handled[] {
  const { program } = resolver;
  return methodsOf(resolver, markedType(resolver, id)).flatMap((method) => {
    const isStub = !method.hasBody || program.summary(program.fileOfFunction(method.id)).role === 'generated';
    const isServed = service.methods.size > 0 ? service.methods.has(capitalized(method.name)) : isMethod(method);
    return isServed && !isStub ? { ...entryOfMethod(resolver, method), ...urlOf(service, method.name) } : [];
  });
}

function membersOfObject(scope: Scope, step: number, service: Service): Handled[] {
  const { args, details, line } = scope.body.step(step);
  return args.flatMap((operand, position) => {
    const name = details?.labels?.[position];
    if (!name || name === '...') return [];
    const handlers = functionsHanded(scope, operand, step);
    const place = { file: scope.file.path, line: scope.body.producer(operand)?.line ?? line };
    return {
      ...urlOf(service, name),
      place,
      handlers,
      middleware: [],
      ...(!handlers.length && { unreadHandler: name }),
    };
  });
}

function urlOf(service: Service, method: string): Pick<Entry, 'method' | 'path'> {
  return { method: 'POST', path: `/${service.name}/${capitalized(method)}` };
}
