// Inside a Laravel API resource, `$this` passes on to the row whatever the resource does not have itself.
import { typeNamed } from '../../model/declarations.js';
import type { WrapperMember } from '../../model/framework.js';
import { libraryGetter, libraryMember } from '../../model/library-uses.js';
import type { Resolver } from '../../model/resolver.js';
import type { Role, Use } from '../../model/stack.js';
import { instanceOf, type Handle } from '../../model/values.js';
import { forwardedResult, handleOn } from '../uses.js';
import { RESOURCE_CLASSES } from './renderings.js';

export const apiResource: Role = {
  types: RESOURCE_CLASSES,
  methods: [
    {
      name: /./,
      when: (use) => rowMethod(use) !== undefined,
      runs: rowMethod,
      gives: (use) => forwardedResult(use, rowMethod(use)),
    },
  ],
  members: [
    {
      name: /^resource$/,
      gives(use) {
        const { model } = rowOf(use);
        return model === undefined ? undefined : instanceOf(model);
      },
    },
    {
      name: /./,
      runs: (use) => libraryGetter(use.scope, rowOf(use), use.name, use.index).targets[0],
      gives: (use) => libraryMember(use.scope, rowOf(use), use.name, use.index),
    },
  ],
};

/** What `$this->name` is in a resource: its row, a field of its own, or a member of the row. */
export function resourceMember({ members, program }: Resolver, resource: number, name: string): WrapperMember {
  if (name === 'resource') return 'row';
  if (!members.field(resource, name)) return 'passed-on';
  const [constructor] = members.constructors(resource);
  const entry = constructor && program.function(constructor.id);
  return entry?.file.parametersOf(entry.declaration)[0]?.name === `$${name}` ? 'row' : 'own';
}

/** An `OrderResource` stands for an `Order`. */
function rowOf(use: Use): Handle {
  const { scope, step, index, name } = use;
  const { resolver } = scope;
  const receiver = scope.valueOf(step.on, index);
  const isOwn =
    receiver.kind !== 'instance' || (step.op === 'member' && resourceMember(resolver, receiver.type, name) === 'own');
  const entry = isOwn ? undefined : resolver.program.type(receiver.type);
  const named = entry && typeNamed(entry.declaration.name.replace(/Resource$/, ''), entry.file, resolver);
  return handleOn(use, 'model', named !== undefined && resolver.library.isModel(named) ? named : undefined);
}

function rowMethod(use: Use): number | undefined {
  const { model } = rowOf(use);
  return model === undefined ? undefined : use.scope.resolver.members.methods(model, use.name)[0]?.id;
}
