// Query builders whose chain is a thenable: it runs when it is awaited, and not before.
import type { MethodRule, Role } from '../../model/stack.js';
import { isAwaited } from './calls.js';

export interface Builder {
  /** The methods that make a query change data. */
  writes: RegExp;
  /** The methods that run it at once. */
  runs: RegExp;
}

const DESCRIBES = /^(toSQL|toString|toQuery|getSQL|as)$/;

/** A link of a chain. It does the I/O if it is the last one and is awaited. */
export function link(name: RegExp, io: 'read' | 'write' | 'sql', when?: MethodRule['when']): MethodRule[] {
  return [
    { name, when: (use) => isAwaited(use) && (when?.(use) ?? true), io, callback: 'stored' },
    { name, when, gives: io === 'write' ? 'change' : 'query', callback: 'stored' },
  ];
}

/** The roles `query` and `change`, which `link` leads to. */
export function builderRoles({ writes, runs }: Builder): Record<'query' | 'change', Role> {
  const role = (io: 'read' | 'write'): Role => ({
    runsWhen: 'awaited',
    methods: [
      { name: DESCRIBES },
      // A chain that is written out has been counted at its last link.
      { name: /^(then|catch)$/, io },
      { name: runs, io },
      ...link(writes, 'write'),
      ...link(/./, io),
    ],
  });
  return { query: role('read'), change: role('write') };
}
