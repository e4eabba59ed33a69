import type { MethodRule, Stack } from '../../model/stack.js';
import { annotatedWith, hasAnnotatedMethod } from './declarations.js';
import { OBJECT_METHODS, WRITING_METHOD } from './method-names.js';

/** Each method of a declared client is one request. */
export const DECLARED_REQUESTS: readonly MethodRule[] = [
  OBJECT_METHODS,
  { name: /./, when: annotatedWith(/^(Get(Mapping|Exchange)|GET)$/), io: 'read' },
  { name: /./, when: annotatedWith(/^(post|put|patch|delete)(Mapping|Exchange)?$/i), io: 'write' },
  { name: WRITING_METHOD, io: 'write' },
  { name: /./, io: 'read' },
];

export const feign: Stack = {
  name: 'Feign',
  languages: ['java'],
  backend: 'remote',
  roles: {
    client: {
      annotations: [
        'org.springframework.cloud.openfeign.FeignClient',
        'org.springframework.cloud.netflix.feign.FeignClient',
      ],
      recognizes: (type) => hasAnnotatedMethod(type, /^RequestLine$/),
      typeNames: /\wFeign(Client|Service|Api)?$/,
      methods: DECLARED_REQUESTS,
    },
  },
};
