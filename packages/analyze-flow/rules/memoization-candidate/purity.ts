// Which functions are pure with all that they call, and how much work they do.
import { isCachedByAnnotation } from '../../cost/memos.js';
import type { Scope } from '../../model/scope.js';
import { IntList } from '../../program/int-list.js';
import { ownBehaviour } from './own-behaviour.js';
import { Work } from './work.js';

/** It lies above the bits of `Work`. */
const READS_RECEIVER = 1 << 8;
const MOST_CALLEES = 100;

export class Purity {
  /** Per function, where its record starts. 0 if it is not pure even by itself. */
  private starts = new Int32Array(0);
  /** A record is the flags, the number of callees, and the callees. A callee is twice its id, plus 1 if on `this`. */
  private readonly records = new IntList();

  add(scope: Scope): void {
    const { file, resolver } = scope;
    if (this.starts.length === 0) {
      this.starts = new Int32Array(resolver.program.functionCount);
      this.records.push(0);
    }
    file.functions.forEach(({ name, kind, modifiers, line, endLine }, index) => {
      if (!name || kind === 'setter' || modifiers?.includes('abstract') || file.hasSyntaxErrorIn(line, endLine)) return;
      const behaviour = ownBehaviour(scope, index);
      if (!behaviour) return;
      // What is cached already costs its callers nothing.
      const isCached = isCachedByAnnotation(file.function(index));
      const callees = isCached ? [] : behaviour.callees;
      const flags = (behaviour.readsReceiver ? READS_RECEIVER : 0) | (isCached ? 0 : behaviour.work);
      this.starts[file.head.firstFunction + index] = this.records.push(flags);
      this.records.push(callees.length);
      for (const { id, isOnOwnReceiver } of callees) this.records.push(2 * id + Number(isOnOwnReceiver));
    });
  }

  /** Bits of `Work`. None unless the function's result depends on its arguments alone. */
  workOf(id: number): number {
    if (!this.starts[id]) return 0;
    let work = 0;
    const reached = new Set([2 * id + 1]);
    for (const callee of reached) {
      const start = this.starts[callee >> 1] ?? 0;
      const flags = this.records.get(start);
      const isOnOwnReceiver = callee & 1;
      if (start === 0 || reached.size > MOST_CALLEES || (isOnOwnReceiver && flags & READS_RECEIVER)) return 0;
      work |= flags;
      for (let position = 0; position < this.records.get(start + 1); position++) {
        const next = this.records.get(start + 2 + position);
        if (next >> 1 === callee >> 1) work |= Work.counts;
        reached.add(isOnOwnReceiver ? next : next & ~1);
      }
    }
    return work & ~READS_RECEIVER;
  }
}
