import type { Stack } from '../../model/stack.js';
import { inPackage } from './interfaces.js';

const HOME = 'google.golang.org/grpc';

/** The generated clients are part of the project, and each of their unary methods ends in `Invoke`. */
export const grpc: Stack = {
  name: 'gRPC',
  languages: ['go'],
  backend: 'remote',
  roles: {
    package: { values: [HOME], methods: [{ name: /^(Dial(Context)?|NewClient)$/, gives: 'connection' }] },
    connection: {
      types: inPackage(HOME, 'ClientConn ClientConnInterface'),
      isClient: true,
      methods: [{ name: /^Invoke$/, io: 'http' }],
    },
  },
};
