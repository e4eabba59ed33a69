import type { Stack } from '../../model/stack.js';

export const hutoolHttp: Stack = {
  name: 'Hutool HTTP',
  languages: ['java'],
  backend: 'remote',
  roles: {
    functions: {
      values: ['cn.hutool.http.HttpUtil'],
      methods: [
        { name: /^(get|post|download\w*)$/, io: 'http' },
        { name: /^create(Get|Post|Request)$/, gives: 'request' },
      ],
    },
    request: {
      types: ['cn.hutool.http.HttpRequest'],
      values: ['cn.hutool.http.HttpRequest'],
      methods: [
        { name: /^(execute(Async)?|then(Function)?)$/, io: 'http' },
        { name: /^(?!get[A-Z])/, gives: 'request' },
      ],
    },
  },
};
