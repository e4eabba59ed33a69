import type { MethodRule, Stack } from '../../model/stack.js';
import { onlyWithUsing } from './usings.js';

const REQUESTS: readonly MethodRule[] = [
  { name: /^(Get(Json|String|Bytes|Stream)?|Head|Options|DownloadFile)Async$/, io: 'read' },
  { name: /^(Post|Put|Patch|Delete)(Json|String|UrlEncoded|Multipart)?Async$/, io: 'write' },
  { name: /^Send(Json|String|UrlEncoded)?Async$/, io: 'http' },
];

const BUILDS: MethodRule = {
  name: /^(AppendPathSegments?|(Set|Append)QueryParams?|With[A-Z]\w*|Allow\w*HttpStatus)$/,
  gives: 'request',
};

export const flurl: Stack = {
  name: 'Flurl',
  languages: ['csharp'],
  backend: 'remote',
  roles: {
    client: {
      types: ['Flurl.Http.IFlurlClient', 'Flurl.Http.FlurlClient'],
      isClient: true,
      methods: [{ name: /^Request$/, gives: 'request' }],
    },
    request: {
      types: ['Flurl.Url', 'Flurl.Http.IFlurlRequest', 'Flurl.Http.FlurlRequest'],
      methods: [...REQUESTS, BUILDS],
    },
    address: { types: ['System.String', 'System.Uri'], methods: onlyWithUsing('Flurl.Http', [...REQUESTS, BUILDS]) },
    // On something of an unknown type, only the methods that are Flurl's alone count.
    untypedAddress: {
      names: /./,
      methods: onlyWithUsing('Flurl.Http', [
        { name: /^(AppendPathSegments?|SetQueryParams?|With(OAuthBearerToken|BasicAuth))$/, gives: 'request' },
        { name: /^(Get|Post|Put|Patch)JsonAsync$/, io: 'http' },
      ]),
    },
  },
};
