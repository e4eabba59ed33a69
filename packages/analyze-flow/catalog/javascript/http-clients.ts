// The HTTP clients, which share their verbs.
import type { MethodRule, Role, Stack } from '../../model/stack.js';

const VERBS: MethodRule = { name: /^(get|head|options|delete|(post|put|patch)(Form)?|request)$/, io: 'http' };
const CALLED: MethodRule = { name: /^\(\)$/, io: 'http' };

function httpStack(name: string, roles: Record<string, Role>): Stack {
  return { name, languages: ['javascript', 'typescript'], backend: 'remote', roles };
}

/** A module that can be called, has the verbs, and makes configured copies of itself. */
function callableClient(
  name: string,
  modules: readonly string[],
  types: readonly string[] = [],
  names?: RegExp,
): Stack {
  const methods = [CALLED, VERBS, { name: /^(create|extend|defaults)$/, gives: 'instance' }];
  return httpStack(name, { module: { values: modules, methods }, instance: { types, names, isClient: true, methods } });
}

const fetch = httpStack('fetch', {
  fetch: {
    values: [
      ...['fetch', 'window.fetch', 'globalThis.fetch', 'global.fetch', 'undici.fetch', 'undici.request'],
      ...['node-fetch', 'cross-fetch', 'cross-fetch.fetch', 'isomorphic-fetch', 'isomorphic-unfetch'],
      ...['ofetch.ofetch', 'ofetch.$fetch', '$fetch'],
    ],
    methods: [CALLED],
  },
});

const nodeHttp = httpStack('Node.js http', {
  module: { values: ['http', 'https'], methods: [{ name: /^(get|request)$/, io: 'http' }] },
});

const nestHttp = httpStack('Nest HttpService', {
  service: {
    types: ['@nestjs/axios.HttpService', '@nestjs/common.HttpService'],
    names: /^httpService$/,
    methods: [VERBS],
    members: [{ name: /^axiosRef$/, gives: 'axios' }],
  },
  axios: { methods: [CALLED, VERBS] },
});

const angularHttp = httpStack('Angular HttpClient', {
  client: { types: ['@angular/common/http.HttpClient'], methods: [VERBS] },
});

export const HTTP_CLIENTS: readonly Stack[] = [
  fetch,
  callableClient(
    'axios',
    ['axios', 'axios.default'],
    ['axios.AxiosInstance', 'axios.Axios'],
    /^axios(Instance|Client)$/,
  ),
  callableClient('got', ['got', 'got.got'], ['got.Got']),
  callableClient('ky', ['ky'], ['ky.KyInstance']),
  callableClient('superagent', ['superagent']),
  callableClient('request', ['request', 'request-promise', 'request-promise-native']),
  nodeHttp,
  nestHttp,
  angularHttp,
];
