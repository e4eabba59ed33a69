// The calls that the user's `dbCallPatterns` and `externalCallPatterns` make I/O.
import { UNRESOLVED, type Call } from '../model/call.js';
import type { Scope } from '../model/scope.js';
import { lastSegment } from '../model/type-text.js';

/** The user's patterns match `receiver.method`, by the receiver's name and by its type. */
export function configuredCall(scope: Scope, index: number, resolveMethod: () => Call): Call | undefined {
  const { name, on } = scope.body.step(index);
  const { configured, program } = scope.resolver;
  if (configured.length === 0) return undefined;
  const receiver = on === null ? undefined : scope.receiverOf(on, index);
  const typeName =
    receiver && 'type' in receiver
      ? program.type(receiver.type).declaration.name
      : receiver?.kind === 'external'
        ? lastSegment(receiver.name)
        : undefined;
  const receiverName = scope.nameOf(on);
  const spellings =
    on === null ? [name] : [receiverName, typeName].flatMap((text) => (text ? [`${text}.${name}`] : []));
  const match = configured.find(({ pattern }) => spellings.some((text) => pattern.test(text)));
  if (!match) return undefined;
  const known = on === null ? undefined : resolveMethod();
  const access = /^(save|insert|update|delete|remove|create|put|post|patch|write|send|store|persist|add|set)/i.test(
    name,
  )
    ? 'write'
    : 'read';
  return {
    ...UNRESOLVED,
    ...known,
    io: { ...(known?.io ?? { stack: match.stack, access, model: undefined }), confidence: 'high' },
  };
}
