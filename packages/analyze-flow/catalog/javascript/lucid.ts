// The ORM of AdonisJS.
import type { Stack } from '../../model/stack.js';
import { builderRoles, link } from './lazy-queries.js';
import { chainHas, whereIn } from './wording.js';

const MODEL = ['@adonisjs/lucid/orm.BaseModel', '@ioc:Adonis/Lucid/Orm.BaseModel'];
const CHANGES = /^(insert|multiInsert|update|del|delete|increment|decrement)$/;

export const lucid: Stack = {
  name: 'Lucid',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    model: {
      values: MODEL,
      methods: [
        { name: /^(find(By)?(OrFail)?|first(OrFail|OrNew)?)$/, io: 'read', gives: 'row' },
        { name: /^(all|findMany(By)?|fetchOrNewUpMany)$/, io: 'read', gives: 'rows' },
        { name: /^(create(Quietly)?|(first|update)OrCreate)$/, io: 'write', gives: 'row' },
        { name: /^(createMany(Quietly)?|(fetch|update)OrCreateMany)$/, io: 'write', gives: 'rows' },
        ...link(/^query$/, 'read'),
      ],
    },
    record: {
      types: MODEL,
      isModel: true,
      methods: [
        { name: /^(save|delete)(Quietly)?$/, io: 'write' },
        { name: /^(load(Count|Aggregate)?|refresh)$/, io: 'read' },
        { name: /^(merge|fill|useTransaction)$/, gives: 'row' },
        { name: /^related$/, gives: 'relation' },
      ],
    },
    relation: {
      methods: [
        ...link(/^query$/, 'read'),
        { name: /^((save|create)(Many)?|attach|detach|sync|(as|dis)sociate|\w+OrCreate(Many)?)$/, io: 'write' },
      ],
    },
    database: {
      values: ['@adonisjs/lucid/services/db', '@ioc:Adonis/Lucid/Database'],
      methods: [...link(/^rawQuery$/, 'sql'), ...link(/^(from|query|table|insertQuery)$/, 'read')],
    },
    ...builderRoles({ writes: CHANGES, runs: /^(exec|first(OrFail)?|paginate)$/ }),
  },
  batchRead(names) {
    const { model = '…', method, args } = names;
    return `${model}.query().${whereIn(names)}${method === 'load' ? `.preload(${args[0]})` : ''}`;
  },
  // `createMany` sends one statement per row.
  bulkWrite(names) {
    const { model = '…', batch } = names;
    if (chainHas(names, 'create\\w*|insert')) return `db.table(${model}.table).multiInsert(${batch})`;
    const change = chainHas(names, 'del|delete\\w*') ? 'delete()' : 'update(…)';
    return `${model}.query().${whereIn(names)}.${change}`;
  },
};
