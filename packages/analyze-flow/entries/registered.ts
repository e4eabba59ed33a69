// The routes that code registers by calling a router.
import type { Operand } from '../../records/flow.js';
import { textOf } from '../../records/operands.js';
import { urlPattern, type Entry } from '../model/entry.js';
import type { Framework } from '../model/framework.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import { handedFunction } from '../resolve/sites.js';

export class RegisteredEntries {
  private readonly found: Entry[] = [];

  constructor(
    private readonly resolver: Resolver,
    private readonly frameworks: readonly Framework[],
  ) {}

  survey({ file, body }: Scope): void {
    const marks = this.frameworks.flatMap(({ languages, entryPoints }) =>
      entryPoints && languages.includes(file.language) ? entryPoints : [],
    );
    const hasBarePaths = marks.some((mark) => mark.hasBarePaths);
    body.steps.forEach(({ op, name, args, line, details }, step) => {
      const path = op === 'call' && args.length > 1 ? textOf(args[0]) : undefined;
      if (path === undefined || !(hasBarePaths || path.includes('/'))) return;
      if (!marks.some(({ routingCalls }) => routingCalls?.test(name))) return;
      const method = /get|post|put|patch|delete/i.exec(name)?.[0].toUpperCase() ?? 'ANY';
      const handler = args.findLast((_, position) => details?.labels?.[position] !== 'name');
      const handlers = handlersIn(this.resolver.in(file), handler ?? null, step);
      const place = { file: file.path, line };
      if (handlers.length > 0)
        this.found.push({
          kind: 'route',
          framework: '',
          method,
          path: urlPattern(path),
          place,
          handlers,
          middleware: [],
        });
    });
  }

  entries(): Entry[] {
    return this.found;
  }
}

/** The handler itself, or the one inside a wrapper such as `requireLogin(handler)`. */
function handlersIn(scope: Scope, operand: Operand, step: number): readonly number[] {
  const wrapper = scope.body.producer(operand);
  const handler =
    handedFunction(scope, operand, step) ??
    (wrapper?.op === 'call' ? handedFunction(scope, wrapper.args.at(-1) ?? null, step) : undefined);
  return handler?.call.targets ?? [];
}
