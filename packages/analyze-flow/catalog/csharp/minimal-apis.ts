import type { Framework } from '../../model/framework.js';
import type { Router } from '../../model/routers.js';
import type { SetUp } from '../../model/set-up.js';
import { bracedParameters } from '../../model/url-parameters.js';
import { ANY, titleCase, verbMethods, verbsIn } from '../routing.js';

function route(call: SetUp, router: Router, verbs: readonly string[] | undefined, position = 1): Router | undefined {
  const [path, handler] = [call.text(call.argument(0, 'pattern')), call.argument(position, 'handler')];
  return path === undefined || !handler ? undefined : call.add(router, { path, verbs, handler });
}

function filter(call: SetUp, router: Router): Router {
  call.use(router, [...call.typeArguments(), ...call.args.positional]);
  return router;
}

export const minimalApis: Framework = {
  name: 'ASP.NET',
  languages: ['csharp'],
  routing: {
    spell: bracedParameters,
    ignoresClosingSlash: true,
    types: /(^|\.)(WebApplication|IEndpointRouteBuilder|RouteGroupBuilder)$/,
    names: /^(app|application|endpoints?|routes?|builder|group|api|e)$/i,
    hasUniqueMethods: true,
    servingMethods: ['InvokeAsync', 'Invoke'],
    functions: [[/(^|\.)WebApplication\.Create(Slim|Empty)?(Builder)?$/, (call) => call.add(undefined)]],
    methods: {
      ...verbMethods((verb) => `Map${titleCase(verb)}`, route),
      MapMethods: (call, router) => route(call, router, verbsIn(call, call.argument(1, 'httpMethods')), 2),
      MapFallback: (call, router) => route(call, router, ANY),
      MapGroup: (call, router) => call.add(router, { path: call.text(call.argument(0, 'prefix')) }),
      UseEndpoints: (call, router) => call.follow(call.argument(0), router),
      AddEndpointFilter: filter,
      UseMiddleware: filter,
    },
  },
};
