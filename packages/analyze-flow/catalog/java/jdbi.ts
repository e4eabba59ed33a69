import type { Stack, Use } from '../../model/stack.js';
import { instanceOf, type Value } from '../../model/values.js';
import { plural } from '../../model/wording.js';
import { annotatedWith, hasAnnotatedMethod, inPackage } from './declarations.js';
import { propertyOf } from './method-names.js';
import { selectAll } from './statements.js';

const CORE = 'org.jdbi.v3.core';

/** An instance of the SQL object interface whose class the call is given. */
function extensionOf({ scope, step, index }: Use): Value | undefined {
  const named = scope.valueOf(step.args[0], index);
  return named.kind === 'class' ? instanceOf(named.type) : undefined;
}

export const jdbi: Stack = {
  name: 'JDBI',
  languages: ['java'],
  backend: 'database',
  roles: {
    jdbi: {
      types: [`${CORE}.Jdbi`],
      values: [`${CORE}.Jdbi`],
      isClient: true,
      methods: [
        { name: /^create$/, gives: 'jdbi' },
        { name: /^open$/, gives: 'handle' },
        { name: /^((with|use)Handle|(in|use)Transaction)$/, callbackGets: 'handle' },
        { name: /^(with|use)Extension$/, callbackGets: extensionOf },
        { name: /^onDemand$/, gives: extensionOf },
      ],
    },
    callback: { types: inPackage(CORE, 'HandleCallback HandleConsumer'), callbackGets: 'handle' },
    handle: {
      types: [`${CORE}.Handle`],
      methods: [
        { name: /^(createQuery|select)$/, gives: 'query' },
        { name: /^(create(Update|Call|Script|Batch)|prepareBatch)$/, gives: 'update' },
        { name: /^execute$/, io: 'write' },
        { name: /^attach$/, gives: extensionOf },
        { name: /^(in|use)Transaction$/, callbackGets: 'handle' },
      ],
    },
    query: {
      types: inPackage(CORE, 'statement.Query result.ResultIterable'),
      methods: [
        { name: /^(list|set|stream|collect\w*|reduce\w*|(with|use)Stream)$/, io: 'read', gives: 'rows' },
        { name: /^forEach$/, io: 'read', callback: 'each', callbackGets: 'row' },
        { name: /^(one|first|findOnly)$/, io: 'read', gives: 'row' },
        { name: /^find(One|First)$/, io: 'read', gives: 'optional-row' },
        { name: /^map$/, gives: 'query', callback: 'each' },
        { name: /^(bind|define|map|register|set)/, gives: 'query' },
      ],
    },
    update: {
      types: inPackage(`${CORE}.statement`, 'Update PreparedBatch Batch Call'),
      methods: [
        { name: /^(execute|invoke)/, io: 'write' },
        { name: /^(bind|define|add|register)/, gives: 'update' },
      ],
    },
    sqlObject: {
      types: ['org.jdbi.v3.sqlobject.SqlObject'],
      recognizes: (type) => hasAnnotatedMethod(type, /^Sql(Query|Update|Batch|Call)$/),
      methods: [
        { name: /^getHandle$/, gives: 'handle' },
        { name: /^(with|use)Handle$/, callbackGets: 'handle' },
        { name: /./, when: annotatedWith(/^SqlQuery$/), io: 'read' },
        { name: /./, when: annotatedWith(/^Sql(Update|Batch|Call)$/), io: 'write' },
      ],
    },
  },
  batchRead(names) {
    const { receiver, chain, batch } = names;
    if (receiver === chain) return `${receiver}.findBy${plural(propertyOf(names))}(${batch})`;
    const mapping = names.model ? `mapToBean(${names.model}.class)` : 'mapToMap()';
    return `${receiver}.createQuery(${selectAll(names, 'IN (<keys>)')}).bindList("keys", ${batch}).${mapping}.list()`;
  },
  bulkWrite({ receiver, method, batch }) {
    if (!method.startsWith('execute')) return `${receiver}.${method}All(${batch}) /* declared with @SqlBatch */`;
    return `PreparedBatch batch = ${receiver}.prepareBatch(sql);\n${batch}.forEach(row -> batch.bindBean(row).add());\nbatch.execute()`;
  },
};
