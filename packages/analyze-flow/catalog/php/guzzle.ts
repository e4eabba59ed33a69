import type { Stack } from '../../model/stack.js';
import { isGivenRequest } from '../uses.js';

const SENDS = /^(get|post|put|patch|delete|head|request|send|sendRequest)$/;

export const guzzle: Stack = {
  name: 'Guzzle',
  languages: ['php'],
  backend: 'remote',
  roles: {
    client: {
      types: ['GuzzleHttp.Client', 'GuzzleHttp.ClientInterface', 'Psr.Http.Client.ClientInterface'],
      isClient: true,
      methods: [
        { name: SENDS, io: 'http' },
        { name: /Async$/, io: 'http', batched: 'Guzzle sends asynchronous requests concurrently' },
      ],
    },
    untyped: {
      names: /^(\w*[cC]lient|http|guzzle)$/,
      methods: [{ name: SENDS, when: isGivenRequest, io: 'http' }],
    },
  },
};
