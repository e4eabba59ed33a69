import type { Stack } from '../../model/stack.js';

export const urllib: Stack = {
  name: 'urllib',
  languages: ['python'],
  backend: 'remote',
  roles: {
    module: {
      values: ['urllib.request', 'urllib2', 'urllib3'],
      methods: [
        { name: /^(urlopen|urlretrieve|request)$/, io: 'http' },
        { name: /^build_opener$/, gives: 'opener' },
      ],
    },
    opener: { types: ['urllib.request.OpenerDirector'], methods: [{ name: /^open$/, io: 'http' }] },
    pool: {
      types: [
        'urllib3.PoolManager',
        'urllib3.ProxyManager',
        'http.client.HTTPConnection',
        'http.client.HTTPSConnection',
      ],
      isClient: true,
      methods: [{ name: /^(request|urlopen)$/, io: 'http' }],
    },
  },
};
