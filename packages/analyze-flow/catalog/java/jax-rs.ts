import type { Stack } from '../../model/stack.js';
import { inJakarta } from './declarations.js';

export const jaxRs: Stack = {
  name: 'JAX-RS client',
  languages: ['java'],
  backend: 'remote',
  roles: {
    builder: {
      values: inJakarta('ws.rs.client', 'ClientBuilder'),
      methods: [
        { name: /^(newClient|build)$/, gives: 'client' },
        { name: /./, gives: 'builder' },
      ],
    },
    client: {
      types: inJakarta('ws.rs.client', 'Client'),
      isClient: true,
      methods: [{ name: /^target$/, gives: 'request' }],
    },
    request: {
      types: inJakarta('ws.rs.client', 'WebTarget Invocation Invocation.Builder'),
      methods: [
        { name: /^(get|head|post|put|delete|method|invoke|submit)$/, io: 'http' },
        { name: /^(?!getUri)/, gives: 'request' },
      ],
    },
  },
};
