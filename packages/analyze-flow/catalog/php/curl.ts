import { expressionText } from '../../model/expression-text.js';
import type { Stack } from '../../model/stack.js';

export const curl: Stack = {
  name: 'curl',
  languages: ['php'],
  backend: 'remote',
  roles: {
    transfer: { values: ['curl_exec'], methods: [{ name: /^\(\)$/, io: 'http' }] },
    // The same function reads files, so only a written address counts.
    stream: {
      values: ['file_get_contents'],
      methods: [
        {
          name: /^\(\)$/,
          when: ({ scope: { file, body }, step, index }) =>
            /^"https?:/.test(expressionText(file, body.origin(step.args[0], index))),
          io: 'read',
        },
      ],
    },
  },
};
