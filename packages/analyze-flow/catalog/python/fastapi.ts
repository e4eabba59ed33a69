import { stepOf } from '../../../records/operands.js';
import { ancestry } from '../../model/declarations.js';
import type { Framework } from '../../model/framework.js';
import type { Router } from '../../model/routers.js';
import { listThing, NOTHING, type Callable, type SetUp, type Thing } from '../../model/set-up.js';
import { bracedParameters } from '../../model/url-parameters.js';
import { lowerCase, mountAll, textOption, verbMethods, verbsIn } from '../routing.js';

const ASKS = /^(Depends|Security)$/;

function group(call: SetUp, parent: Router | undefined, path: string | undefined): Router {
  return call.add(parent, { path, middleware: call.items(call.argument(-1, 'dependencies')) });
}

function route(call: SetUp, router: Router, verbs: readonly string[] | undefined, handler: Thing | undefined): Router {
  const answered = verbs ?? verbsIn(call, call.argument(-1, 'methods')) ?? ['GET'];
  return Object.assign(group(call, router, call.text(call.argument(0, 'path'))), { verbs: answered, handler });
}

function decorator(call: SetUp, router: Router, verbs?: readonly string[]): Router {
  return call.add(undefined, { decorates: (handler) => route(call, router, verbs, handler) });
}

/** What a function's parameters ask for: by a default, by an annotation, or by the alias of one. Also its class's fields. */
function dependenciesOf({ id }: Callable, setUp: SetUp): Thing[] {
  const { file, declaration } = setUp.resolver.program.function(id);
  const { body } = file;
  const parameters = file.parametersOf(declaration);
  const inSignature = (declaration.parameters ?? [])
    .flatMap((variable) => body.assignmentsOf(variable))
    .map((assignment) => stepOf(body.step(assignment).args[0]));
  // The calls in its annotations stand between its decorators and itself.
  for (let step = declaration.step - 1; step > 0 && body.step(step).line >= declaration.line; step--)
    inSignature.push(step);
  const asked = inSignature.flatMap((step) => {
    const { name = '', args: [dependency] = [] } = body.steps[step] ?? {};
    return ASKS.test(name) && dependency !== undefined ? [setUp.valueAt(file.id, step, dependency)] : [];
  });
  const aliases = parameters.flatMap(({ type = '' }) => {
    const alias = /^[\w.]+$/.test(type) ? setUp.known(setUp.named(file.id, type)) : NOTHING;
    return alias.kind === 'outside' ? (alias.args?.positional.flatMap((part) => setUp.items(part)).slice(1) ?? []) : [];
  });
  const owners =
    declaration.owner === undefined ? [] : ancestry(file.head.firstType + declaration.owner, setUp.resolver);
  const fields = owners.flatMap(({ id: type, file: home, declaration: { fields: own = [] } }) =>
    own.flatMap(({ name, value }) =>
      ASKS.test(home.body.producer(value)?.name ?? '') ? (setUp.member({ kind: 'class', type }, name) ?? []) : [],
    ),
  );
  return [...fields, ...asked, ...aliases];
}

export const fastApi: Framework = {
  name: 'FastAPI',
  languages: ['python'],
  routing: {
    packages: /^fastapi/,
    spell: bracedParameters,
    appendsPaths: true,
    types: /^fastapi\.(\w+\.)?(FastAPI|APIRouter)$/,
    names: /^(app|api)$|router$/i,
    aliases: /^router$/,
    servingMethods: ['__call__', 'dispatch'],
    alsoRuns: dependenciesOf,
    functions: [
      [
        /^fastapi\w*\.(\w+\.)?(FastAPI|APIRouter|InferringRouter)$/,
        (call) => group(call, undefined, textOption(call, call.argument(-1, 'prefix'))),
      ],
      [/^fastapi\.(params\.)?(Depends|Security)$/, (call) => listThing(call.items(call.argument(0, 'dependency')))],
    ],
    methods: {
      ...verbMethods(lowerCase, decorator),
      api_route: (call, router) => decorator(call, router),
      add_api_route: (call, router) => route(call, router, undefined, call.argument(1, 'endpoint')),
      include_router(call, router) {
        const prefix = textOption(call, call.argument(-1, 'prefix'));
        mountAll(call, () => group(call, router, prefix), call.argument(0, 'router'));
        return router;
      },
      mount(call, router) {
        mountAll(call, () => call.add(router, { path: call.text(call.argument(0, 'path')) }), call.argument(1, 'app'));
        return router;
      },
      middleware: (call, router) => call.add(undefined, { decorates: (handler) => call.use(router, [handler]) }),
      add_middleware(call, router) {
        call.use(router, call.args.positional.slice(0, 1));
        return router;
      },
    },
  },
};
