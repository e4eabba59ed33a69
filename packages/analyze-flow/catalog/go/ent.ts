import type { TypeEntry } from '../../model/program.js';
import type { Stack } from '../../model/stack.js';
import { capitalized } from '../../model/wording.js';

/** A test for the builders that ent generates for each entity, by how their names end. */
function builders(ending: RegExp): (type: TypeEntry) => boolean {
  return ({ file, declaration }) =>
    ending.test(declaration.name) && file.imports.some(({ module }) => module === 'entgo.io/ent/dialect/sql/sqlgraph');
}

export const ent: Stack = {
  name: 'ent',
  languages: ['go'],
  backend: 'database',
  roles: {
    query: {
      recognizes: builders(/.(Query|Select|GroupBy)$/),
      isGenerated: true,
      methods: [{ name: /^(All|(First|Only)(ID)?|IDs|Count|Exist|Scan|(String|Int|Float64|Bool)s?)X?$/, io: 'read' }],
    },
    change: {
      recognizes: builders(/.(Create|Update|Upsert|Delete)(One|Bulk)?$/),
      isGenerated: true,
      methods: [{ name: /^(Save|Exec)X?$/, io: 'write' }],
    },
  },
  batchRead({ receiver, keyName, batch }) {
    const field = capitalized(keyName).replace(/Id$/, 'ID');
    return `${clientOf(receiver)}.Query().Where(….${field}In(${batch}...)).All(ctx)`;
  },
  bulkWrite({ receiver, chain, batch }) {
    const [, verb] = /\.(Update|Delete)/.exec(chain) ?? [];
    const change = verb ? `${verb}().Where(….IDIn(${batch}...))` : `MapCreateBulk(${batch}, …)`;
    return `${clientOf(receiver)}.${change}.Exec(ctx)`;
  },
};

/** `client.User` of `client.User.Query().Where(…)`. */
function clientOf(receiver: string): string {
  return receiver.replace(/\.(Query|Create|Update|Delete)\w*\(.*/s, '');
}
