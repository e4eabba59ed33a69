import type { MethodRule, Stack } from '../../model/stack.js';
import { uncapitalized } from '../../model/wording.js';
import { inPackage } from './declarations.js';

const STARTS: MethodRule[] = [{ name: /^(select\w*|from|query|update|delete|insert|merge)$/, gives: 'query' }];

export const querydsl: Stack = {
  name: 'Querydsl',
  languages: ['java'],
  backend: 'database',
  roles: {
    factory: {
      types: [
        ...inPackage('com.querydsl', 'jpa.impl.JPAQueryFactory jpa.JPQLQueryFactory sql.SQLQueryFactory'),
        'org.springframework.data.jpa.repository.support.QuerydslRepositorySupport',
      ],
      names: /^(jpaQ|q)ueryFactory$/,
      methods: STARTS,
    },
    query: {
      types: inPackage(
        'com.querydsl',
        `jpa.impl.JPAQuery jpa.JPQLQuery jpa.impl.JPAUpdateClause jpa.impl.JPADeleteClause sql.SQLQuery
        sql.dml.SQLInsertClause sql.dml.SQLUpdateClause sql.dml.SQLDeleteClause`,
      ),
      methods: [
        { name: /^(fetch|stream|iterate)$/, io: 'read', gives: 'rows' },
        { name: /^(fetch(One|First|Count|Results)|transform)$/, io: 'read' },
        { name: /^execute/, io: 'write' },
        { name: /./, gives: 'query' },
      ],
    },
  },
  batchRead({ receiver, chain, model, keyName, batch }) {
    const [, path = uncapitalized(model ?? 'entity')] = /[fF]rom\(([\w.]+)\)/.exec(chain) ?? [];
    return `${receiver === chain ? 'queryFactory' : receiver}.selectFrom(${path}).where(${path}.${keyName}.in(${batch})).fetch()`;
  },
  bulkWrite({ chain, keyName, batch }) {
    const [, path = 'entity'] = /(?:update|delete)\(([\w.]+)\)/.exec(chain) ?? [];
    return `${chain.replace(/\.where\(.*/s, '')}.where(${path}.${keyName}.in(${batch})).execute()`;
  },
};
