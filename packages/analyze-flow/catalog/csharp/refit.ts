import type { FlowFunction } from '../../../records/flow.js';
import type { Stack, Use } from '../../model/stack.js';

const ANY_VERB = /^(Refit\.)?(Get|Head|Options|Post|Put|Patch|Delete)(Attribute)?$/;
const WRITING_VERB = /^(Refit\.)?(Post|Put|Patch|Delete)(Attribute)?$/;

function hasVerb({ annotations = [] }: FlowFunction, verb: RegExp): boolean {
  return annotations.some(({ name }) => verb.test(name));
}

function isDeclaredWith(verb: RegExp): (use: Use) => boolean {
  return ({ scope, step, index, name }) => {
    const { members, program } = scope.resolver;
    const receiver = scope.receiverOf(step.on, index);
    const methods = receiver.kind === 'instance' ? members.methods(receiver.type, name) : [];
    return methods.some(({ id }) => hasVerb(program.function(id).declaration, verb));
  };
}

export const refit: Stack = {
  name: 'Refit',
  languages: ['csharp'],
  backend: 'remote',
  roles: {
    factory: {
      values: ['Refit.RestService'],
      methods: [
        { name: /^For$/, gives: ({ scope, step, index }) => scope.typeAt(step.details?.typeArguments?.[0], index) },
      ],
    },
    api: {
      recognizes: ({ file, index, declaration }) =>
        declaration.kind === 'interface' &&
        file.functions.some((method) => method.owner === index && hasVerb(method, ANY_VERB)),
      methods: [
        { name: /./, when: isDeclaredWith(WRITING_VERB), io: 'write' },
        { name: /./, when: isDeclaredWith(ANY_VERB), io: 'read' },
      ],
    },
  },
};
