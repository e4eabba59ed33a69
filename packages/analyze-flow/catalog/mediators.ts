// A request that a mediator, such as MediatR or Nest's command bus, passes to its one handler in the same process.
import { append } from '../../common/collections.js';
import type { LanguageName } from '../../records/languages.js';
import { UNRESOLVED, type Call, type Request } from '../model/call.js';
import type { Conventions } from '../model/conventions.js';
import type { Resolver } from '../model/resolver.js';

const SENDS = /^(Send(Async)?|execute)$/;
const MEDIATOR = /(mediat[oe]?r|sender|dispatcher|(command|query)_?bus)$/i;
const HANDLER_TYPES = ['IRequestHandler', 'ICommandHandler', 'IQueryHandler', 'AsyncRequestHandler', 'RequestHandler'];
const HANDLES = ['Handle', 'HandleAsync', 'execute'];

const handlersByResolver = new WeakMap<Resolver, Map<LanguageName, Map<number, number[]>>>();

export const mediators: Conventions = { call: mediatedCall };

function mediatedCall({ scope, index, name, args }: Request): Call | undefined {
  if (!SENDS.test(name) || !MEDIATOR.test(scope.nameOf(scope.body.step(index).on) ?? '')) return undefined;
  const message = scope.valueOf(args?.[0], index);
  if (message.kind !== 'instance') return undefined;
  const { resolver, file } = scope;
  const targets = handlersIn(resolver, file.language)
    .get(message.type)
    ?.filter((id) => resolver.program.areBuiltTogether(file.id, resolver.program.fileOfFunction(id)));
  return targets?.length === 1 ? { ...UNRESOLVED, targets, declaration: targets[0], isMediated: true } : undefined;
}

/** The handling methods, by the type of their request. */
function handlersIn(resolver: Resolver, language: LanguageName): Map<number, number[]> {
  const byLanguage = handlersByResolver.get(resolver) ?? new Map<LanguageName, Map<number, number[]>>();
  handlersByResolver.set(resolver, byLanguage);
  const known = byLanguage.get(language);
  if (known) return known;

  const { program, members } = resolver;
  const handlers = new Map<number, number[]>();
  byLanguage.set(language, handlers);
  for (const type of new Set(HANDLER_TYPES.flatMap((base) => program.typesExtending(language, base)))) {
    if (program.summary(program.fileOfType(type)).role === 'test') continue;
    for (const { id, owner, isAbstract } of HANDLES.flatMap((method) => members.methods(type, method))) {
      const [request] = isAbstract || owner.type !== type ? [] : resolver.parameterTypes(id);
      if (request?.kind === 'instance') append(handlers, request.type, id);
    }
  }
  return handlers;
}
