import type { Stack } from '../../model/stack.js';
import { inPackage } from './declarations.js';

const inBothVersions = (classes: string): string[] => [
  ...inPackage('org.apache.http.impl.client', classes),
  ...inPackage('org.apache.hc.client5.http.impl.classic', classes),
];

export const apacheHttpClient: Stack = {
  name: 'Apache HttpClient',
  languages: ['java'],
  backend: 'remote',
  roles: {
    client: {
      types: [
        ...inBothVersions('CloseableHttpClient DefaultHttpClient'),
        'org.apache.http.client.HttpClient',
        'org.apache.hc.client5.http.classic.HttpClient',
      ],
      isClient: true,
      methods: [{ name: /^execute(Open)?$/, io: 'http' }],
    },
    builder: {
      types: inBothVersions('HttpClientBuilder'),
      values: inBothVersions('HttpClients HttpClientBuilder'),
      methods: [
        { name: /^(build|create(Default|System|Minimal))$/, gives: 'client' },
        { name: /./, gives: 'builder', callback: 'stored' },
      ],
    },
  },
};
