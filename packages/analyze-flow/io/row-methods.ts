// The methods that a framework runs for each row of a list, so that their loop is not in the project's source.
import { rowMethodsOf, serializersListedIn } from '../catalog/python/rest-framework.js';
import type { Scope } from '../model/scope.js';
import type { Loop } from '../resolve/loops.js';

export class RowMethods {
  private readonly seenSerializers = new Set<number>();
  /** Per function, the name of a serializer that runs it for each row. */
  private readonly listers = new Map<number, string>();

  add(scope: Scope): void {
    const { file, resolver } = scope;
    if (file.language !== 'python' || !file.head.isReported) return;
    for (const serializer of serializersListedIn(scope)) {
      if (this.seenSerializers.has(serializer)) continue;
      this.seenSerializers.add(serializer);
      const { name } = resolver.program.type(serializer).declaration;
      for (const id of rowMethodsOf(serializer, resolver)) if (!this.listers.has(id)) this.listers.set(id, name);
    }
  }

  /** The framework's loop, if a step stands in such a method. */
  loopsAround({ file, body }: Scope, step: number): Loop[] {
    const index = body.functionOf(step);
    if (!this.listers.has(file.head.firstFunction + index)) return [];
    const block = file.function(index).step;
    return [{ kind: 'callback', step: block, block, source: null }];
  }

  /** The serializer behind one of these loops. Undefined for a loop in the source. */
  listerOf({ file, body }: Scope, { step }: Loop): string | undefined {
    return body.step(step).op === 'function'
      ? this.listers.get(file.head.firstFunction + body.functionOf(step))
      : undefined;
  }
}
