import type { MemberRule, MethodRule, Stack } from '../../model/stack.js';
import { isGivenRequest } from '../uses.js';

export const HTTP_VERBS = /^(get|post|put|patch|delete|head|options|request)$/;

const SENDS: MethodRule = { name: HTTP_VERBS, io: 'http' };
/** `send = session.post`, to be called later. */
const BOUND: MemberRule = { name: HTTP_VERBS, gives: 'boundMethod' };

export const requests: Stack = {
  name: 'requests',
  languages: ['python'],
  backend: 'remote',
  roles: {
    module: {
      values: ['requests', 'requests.api'],
      methods: [SENDS, { name: /^session$/, gives: 'session' }],
    },
    session: {
      types: ['requests.Session', 'requests.sessions.Session'],
      // Other packages add caching, rate limits or signing in a subclass.
      typeNames: /^(Cached|Limiter|OAuth\d?|Authorized|Retry|BaseUrl)\w*Session$/,
      isClient: true,
      methods: [SENDS, { name: /^send$/, io: 'http' }],
      members: [BOUND],
    },
    boundMethod: { methods: [{ name: /^\(\)$/, io: 'http' }] },
    untyped: {
      names: /^((\w+_)?(session|client)|http)$/,
      methods: [{ ...SENDS, when: isGivenRequest }],
    },
  },
};
