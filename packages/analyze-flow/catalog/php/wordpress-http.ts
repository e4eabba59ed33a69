import type { Stack } from '../../model/stack.js';

const functionsFor = (...verbs: string[]): string[] =>
  verbs.flatMap((verb) => [`wp_remote_${verb}`, `wp_safe_remote_${verb}`]);

export const wordpressHttp: Stack = {
  name: 'WordPress HTTP',
  languages: ['php'],
  backend: 'remote',
  roles: {
    reading: { values: [...functionsFor('get', 'head'), 'download_url'], methods: [{ name: /^\(\)$/, io: 'read' }] },
    writing: { values: functionsFor('post'), methods: [{ name: /^\(\)$/, io: 'write' }] },
    any: { values: functionsFor('request'), methods: [{ name: /^\(\)$/, io: 'http' }] },
  },
};
