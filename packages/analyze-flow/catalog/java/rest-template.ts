import type { Stack } from '../../model/stack.js';
import { inPackage } from './declarations.js';

export const restTemplate: Stack = {
  name: 'RestTemplate',
  languages: ['java'],
  backend: 'remote',
  roles: {
    template: {
      types: [
        ...inPackage('org.springframework.web.client', 'RestTemplate RestOperations AsyncRestTemplate'),
        ...inPackage('org.springframework.security.oauth2.client', 'OAuth2RestTemplate OAuth2RestOperations'),
      ],
      names: /[rR]estTemplate$/,
      madeBy: /^get\w*RestTemplate$/,
      isClient: true,
      methods: [
        { name: /^(getFor(Object|Entity)|headForHeaders|optionsForAllow)$/, io: 'read' },
        { name: /^((post|patch)For(Object|Entity|Location)|put|delete)$/, io: 'write' },
        { name: /^(exchange|execute)$/, io: 'http' },
      ],
    },
    builder: {
      types: ['org.springframework.boot.web.client.RestTemplateBuilder'],
      methods: [
        { name: /^build$/, gives: 'template' },
        { name: /./, gives: 'builder', callback: 'stored' },
      ],
    },
  },
};
