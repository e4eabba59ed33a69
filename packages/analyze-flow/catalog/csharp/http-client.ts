import type { Stack } from '../../model/stack.js';

export const httpClient: Stack = {
  name: 'HttpClient',
  languages: ['csharp'],
  backend: 'remote',
  roles: {
    client: {
      types: ['System.Net.Http.HttpClient', 'System.Net.Http.HttpMessageInvoker'],
      names: /^(\w*[a-z]H|h)ttpClient$/,
      isClient: true,
      methods: [
        {
          name: /^(Send(Async)?|(Get(String|Stream|ByteArray)?|Post|Put|Patch|Delete)(FromJson|AsJson)?Async|GetFromJsonAsAsyncEnumerable)$/,
          io: 'http',
        },
      ],
    },
    factory: {
      types: ['System.Net.Http.IHttpClientFactory'],
      names: /^(httpC|c)lientFactory$/,
      methods: [{ name: /^CreateClient$/, gives: 'client' }],
    },
    webClient: {
      types: ['System.Net.WebClient'],
      isClient: true,
      methods: [
        { name: /^(Download|OpenRead)/, io: 'read' },
        { name: /^Upload/, io: 'write' },
      ],
    },
    webRequestClass: { values: ['System.Net.WebRequest'], methods: [{ name: /^Create(Http)?$/, gives: 'webRequest' }] },
    webRequest: {
      types: ['System.Net.WebRequest', 'System.Net.HttpWebRequest'],
      methods: [{ name: /^GetResponse(Async)?$/, io: 'http' }],
    },
  },
};
