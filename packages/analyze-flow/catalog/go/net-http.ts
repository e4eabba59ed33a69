import { expressionText } from '../../model/expression-text.js';
import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { mirrors } from './interfaces.js';

/** Whether the request that `Do` is given was made with a verb that changes something. */
function sendsChange({ scope: { file, body }, step, index }: Use): boolean {
  const request = expressionText(file, body.origin(step.args[0], index));
  return /(["`]|Method)(post|put|patch|delete)\b/i.test(request);
}

const REQUESTS: MethodRule[] = [
  { name: /^(Get|Head)$/, io: 'read' },
  { name: /^(Post|PostForm)$/, io: 'write' },
  { name: /^Do$/, when: sendsChange, io: 'write' },
  { name: /^Do$/, io: 'read' },
];

export const netHttp: Stack = {
  name: 'net/http',
  languages: ['go'],
  backend: 'remote',
  roles: {
    package: { values: ['net/http', 'net/http.DefaultClient'], methods: REQUESTS },
    client: {
      types: ['net/http.Client', 'github.com/hashicorp/go-retryablehttp.Client'],
      isClient: true,
      methods: REQUESTS,
    },
    doer: {
      recognizes: mirrors(/^net\/http$/, /^Do$/, /\bhttp\.Response\b/),
      names: /^(http|HTTP|Http)Client$/,
      methods: REQUESTS,
    },
  },
};
