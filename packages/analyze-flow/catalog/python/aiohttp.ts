import type { Stack } from '../../model/stack.js';
import { HTTP_VERBS } from './requests.js';

export const aiohttp: Stack = {
  name: 'aiohttp',
  languages: ['python'],
  backend: 'remote',
  roles: {
    module: { values: ['aiohttp'], methods: [{ name: /^request$/, io: 'http' }] },
    session: {
      types: ['aiohttp.ClientSession', 'aiohttp.client.ClientSession'],
      isClient: true,
      methods: [{ name: HTTP_VERBS, io: 'http' }],
    },
  },
};
