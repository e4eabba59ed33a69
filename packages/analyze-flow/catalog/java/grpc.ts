import type { Stack } from '../../model/stack.js';
import { inPackage } from './declarations.js';
import { OBJECT_METHODS, WRITING_METHOD } from './method-names.js';

export const grpc: Stack = {
  name: 'gRPC',
  languages: ['java'],
  backend: 'remote',
  roles: {
    // The build generates the stubs, so their code is seldom in sight.
    stub: {
      types: inPackage('io.grpc.stub', 'AbstractBlockingStub AbstractFutureStub'),
      typeNames: /\w(Blocking(V2)?|Future)Stub$/,
      madeBy: /^new(Blocking(V2)?|Future)Stub$/,
      isGenerated: true,
      methods: [
        OBJECT_METHODS,
        { name: /^get(Channel|CallOptions)$/ },
        { name: /^with[A-Z]/, gives: 'stub' },
        { name: WRITING_METHOD, io: 'write' },
        { name: /./, io: 'read' },
      ],
    },
  },
};
