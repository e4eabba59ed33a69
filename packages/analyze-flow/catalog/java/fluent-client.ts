// Spring's RestClient and WebClient have one shape: a builder, a client, and a request that one last call sends.
import type { Stack } from '../../model/stack.js';
import { inPackage } from './declarations.js';

export function fluentClient(home: string, name: string, sends: { request: RegExp; response: RegExp }): Stack {
  const client = `${home}.${name}`;
  return {
    name,
    languages: ['java'],
    backend: 'remote',
    roles: {
      client: {
        types: [client],
        values: [client],
        isClient: true,
        methods: [
          { name: /^create$/, gives: 'client' },
          { name: /^(builder|mutate)$/, gives: 'builder' },
          { name: /^(get|head|post|put|patch|delete|options|method)$/, gives: 'request' },
        ],
      },
      builder: {
        types: [`${client}.Builder`],
        methods: [
          { name: /^build$/, gives: 'client' },
          { name: /./, gives: 'builder', callback: 'stored' },
        ],
      },
      request: {
        types: inPackage(client, 'RequestHeadersSpec RequestHeadersUriSpec RequestBodySpec RequestBodyUriSpec'),
        methods: [
          { name: sends.request, io: 'http' },
          { name: /^retrieve$/, gives: 'response' },
          { name: /./, gives: 'request' },
        ],
      },
      response: {
        types: [`${client}.ResponseSpec`],
        methods: [
          { name: sends.response, io: 'http' },
          { name: /^on(Raw)?Status$/, gives: 'response', callback: 'stored' },
        ],
      },
    },
  };
}
