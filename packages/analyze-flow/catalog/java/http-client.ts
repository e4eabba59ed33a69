import type { Stack } from '../../model/stack.js';

const CLIENT = 'java.net.http.HttpClient';

export const httpClient: Stack = {
  name: 'HttpClient',
  languages: ['java'],
  backend: 'remote',
  roles: {
    client: {
      types: [CLIENT],
      values: [CLIENT],
      isClient: true,
      methods: [
        { name: /^newHttpClient$/, gives: 'client' },
        { name: /^newBuilder$/, gives: 'builder' },
        { name: /^send(Async)?$/, io: 'http' },
      ],
    },
    builder: {
      types: [`${CLIENT}.Builder`],
      methods: [
        { name: /^build$/, gives: 'client' },
        { name: /./, gives: 'builder' },
      ],
    },
    connection: {
      types: ['java.net.HttpURLConnection', 'javax.net.ssl.HttpsURLConnection'],
      methods: [{ name: /^(getResponseCode|getInputStream)$/, io: 'http', keepsResult: true }],
    },
  },
};
