import type { Stack } from '../../model/stack.js';

export const restSharp: Stack = {
  name: 'RestSharp',
  languages: ['csharp'],
  backend: 'remote',
  roles: {
    client: {
      types: ['RestSharp.RestClient', 'RestSharp.IRestClient'],
      names: /^restClient$/,
      isClient: true,
      methods: [
        { name: /^(Execute)?(Post|Put|Patch|Delete)(Json)?(Async)?$/, io: 'write' },
        { name: /^(Execute(Get|Head)?|Get(Json)?|Head|Download(Data|Stream))(Async)?$/, io: 'http' },
      ],
    },
  },
};
