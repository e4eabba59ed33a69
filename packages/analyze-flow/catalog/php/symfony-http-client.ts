import type { Stack } from '../../model/stack.js';

const COMPONENT = 'Symfony.Component.HttpClient';

export const symfonyHttpClient: Stack = {
  name: 'Symfony HttpClient',
  languages: ['php'],
  backend: 'remote',
  roles: {
    factory: { values: [`${COMPONENT}.HttpClient`], methods: [{ name: /^create(ForBaseUri)?$/, gives: 'client' }] },
    client: {
      types: [
        'Symfony.Contracts.HttpClient.HttpClientInterface',
        `${COMPONENT}.CurlHttpClient`,
        `${COMPONENT}.NativeHttpClient`,
      ],
      isClient: true,
      methods: [{ name: /^request$/, io: 'http' }],
    },
  },
};
