import type { MethodRule, Stack } from '../../model/stack.js';
import { HTTP_VERBS } from './requests.js';

const SENDS: readonly MethodRule[] = [
  { name: HTTP_VERBS, io: 'http' },
  { name: /^(stream|send)$/, io: 'http' },
];

export const httpx: Stack = {
  name: 'httpx',
  languages: ['python'],
  backend: 'remote',
  roles: {
    module: { values: ['httpx'], methods: SENDS },
    client: { types: ['httpx.Client', 'httpx.AsyncClient'], isClient: true, methods: SENDS },
  },
};
