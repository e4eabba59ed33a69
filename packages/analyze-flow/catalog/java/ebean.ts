import type { Stack } from '../../model/stack.js';
import { hasNoArguments } from '../uses.js';
import { inPackage, takesOnlyClass } from './declarations.js';

export const ebean: Stack = {
  name: 'Ebean',
  languages: ['java'],
  backend: 'database',
  roles: {
    database: {
      types: ['io.ebean.Database'],
      values: ['io.ebean.DB'],
      methods: [
        { name: /^(getDefault|byName)$/, gives: 'database' },
        { name: /^find$/, when: ({ step }) => step.args.length === 2, io: 'read', gives: 'row' },
        { name: /^(find(Dto|Native)?|create(Named)?Query|sql(Query|Update))$/, gives: 'query' },
        // `update(Order.class)` starts a statement, and `update(order)` runs one.
        { name: /^update$/, when: takesOnlyClass, gives: 'query' },
        { name: /^refresh(Many)?$/, io: 'read' },
        { name: /^(save|insert|update|merge|delete)(All)?(Permanent)?$/, io: 'write' },
      ],
    },
    model: {
      types: ['io.ebean.Model'],
      isModel: true,
      methods: [
        { name: /^refresh$/, io: 'read' },
        { name: /^(save|insert|update|delete(Permanent)?)$/, io: 'write' },
      ],
    },
    finder: {
      types: ['io.ebean.Finder'],
      methods: [
        { name: /^(query|nativeSql|update)$/, gives: 'query' },
        { name: /^byId$/, io: 'read', gives: 'row' },
        { name: /^all$/, io: 'read', gives: 'rows' },
        { name: /^deleteById$/, io: 'write' },
      ],
    },
    query: {
      types: inPackage('io.ebean', 'Query ExpressionList SqlQuery SqlUpdate'),
      methods: [
        { name: /^find(List|Set)$/, io: 'read', gives: 'rows' },
        { name: /^findOne$/, io: 'read', gives: 'row' },
        { name: /^findEach/, io: 'read', callback: 'each', callbackGets: 'row' },
        { name: /^find[A-Z]/, io: 'read' },
        // With a subquery, `exists` is a condition.
        { name: /^exists$/, when: hasNoArguments, io: 'read' },
        { name: /^(update|delete(Permanent)?|execute\w*)$/, io: 'write' },
        { name: /^(?!get[A-Z])/, gives: 'query', callback: 'stored' },
      ],
    },
  },
  batchRead: ({ model = '…', keyName, batch }) =>
    `DB.find(${model}.class).where().in("${keyName}", ${batch}).findList()`,
  bulkWrite: ({ method, batch }) => `DB.${method.startsWith('delete') ? 'delete' : 'save'}All(${batch})`,
};
