import type { Stack } from '../../model/stack.js';
import { hasAnnotatedMethod } from './declarations.js';
import { DECLARED_REQUESTS } from './feign.js';

/** The clients that Spring, MicroProfile and Micronaut generate from an interface, as Feign does. */
export const httpInterface: Stack = {
  name: 'HTTP interface',
  languages: ['java'],
  backend: 'remote',
  roles: {
    client: {
      annotations: [
        'org.springframework.web.service.annotation.HttpExchange',
        'org.eclipse.microprofile.rest.client.inject.RegisterRestClient',
        'io.micronaut.http.client.annotation.Client',
      ],
      recognizes: (type) => hasAnnotatedMethod(type, /^(Http|Get|Post|Put|Patch|Delete)Exchange$/),
      methods: DECLARED_REQUESTS,
    },
  },
};
