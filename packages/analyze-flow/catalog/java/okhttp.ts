import type { Stack } from '../../model/stack.js';

export const okHttp: Stack = {
  name: 'OkHttp',
  languages: ['java'],
  backend: 'remote',
  roles: {
    client: {
      types: ['okhttp3.OkHttpClient', 'com.squareup.okhttp.OkHttpClient'],
      madeBy: /^getOkHttpClient$/,
      isClient: true,
      methods: [
        { name: /^newCall$/, gives: 'call' },
        { name: /^newBuilder$/, gives: 'builder' },
      ],
    },
    builder: {
      types: ['okhttp3.OkHttpClient.Builder'],
      methods: [
        { name: /^build$/, gives: 'client' },
        { name: /./, gives: 'builder', callback: 'stored' },
      ],
    },
    // Retrofit's interfaces return OkHttp's calls under another name.
    call: {
      types: ['okhttp3.Call', 'retrofit2.Call'],
      madeBy: /^newCall$/,
      methods: [{ name: /^(execute|enqueue)$/, io: 'http' }],
    },
  },
};
