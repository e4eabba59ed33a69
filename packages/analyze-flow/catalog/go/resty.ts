import type { Stack } from '../../model/stack.js';

const HOMES = ['github.com/go-resty/resty', 'resty.dev', 'gopkg.in/resty.v1'];

export const resty: Stack = {
  name: 'resty',
  languages: ['go'],
  backend: 'remote',
  roles: {
    package: {
      values: HOMES,
      methods: [
        { name: /^New(With\w+)?$/, gives: 'client' },
        { name: /^R$/, gives: 'request' },
      ],
    },
    client: {
      types: HOMES.map((home) => `${home}.Client`),
      isClient: true,
      methods: [
        { name: /^(R|NewRequest)$/, gives: 'request' },
        { name: /^(Set|Add|On|Enable|Disable)/, gives: 'client', callback: 'stored' },
      ],
    },
    request: {
      types: HOMES.map((home) => `${home}.Request`),
      methods: [
        { name: /^(Get|Head|Options|Post|Put|Patch|Delete|Execute|Send)$/, io: 'http' },
        { name: /^(Set|Add|Enable|Disable|Expect|Force|With)/, gives: 'request', callback: 'stored' },
      ],
    },
  },
};
