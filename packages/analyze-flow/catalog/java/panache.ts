import type { MethodRule, Stack } from '../../model/stack.js';
import { inPackage } from './declarations.js';

const HOME = 'io.quarkus.hibernate.orm.panache';
const ENTITIES = inPackage(HOME, 'PanacheEntity PanacheEntityBase');

const OPERATIONS: MethodRule[] = [
  { name: /^find(All)?$/, gives: 'query' },
  { name: /^findById$/, io: 'read', gives: 'row' },
  { name: /^findByIdOptional$/, io: 'read', gives: 'optional-row' },
  { name: /^(list|stream)(All)?$/, io: 'read', gives: 'rows' },
  { name: /^count$/, io: 'read' },
  { name: /^(persist(AndFlush)?|delete(All|ById)?|update)$/, io: 'write' },
];

export const panache: Stack = {
  name: 'Panache',
  languages: ['java'],
  backend: 'database',
  roles: {
    entity: { types: ENTITIES, values: ENTITIES, isModel: true, methods: OPERATIONS },
    repository: { types: inPackage(HOME, 'PanacheRepository PanacheRepositoryBase'), methods: OPERATIONS },
    query: {
      types: [`${HOME}.PanacheQuery`],
      methods: [
        { name: /^(list|stream)$/, io: 'read', gives: 'rows' },
        { name: /^(first|single)Result$/, io: 'read', gives: 'row' },
        { name: /^(first|single)ResultOptional$/, io: 'read', gives: 'optional-row' },
        { name: /^(count|pageCount)$/, io: 'read' },
        { name: /^(page|range|project|filter|with\w+|(next|previous|first|last)Page)$/, gives: 'query' },
      ],
    },
  },
  batchRead: ({ receiver, keyName, batch }) => `${receiver}.list("${keyName} in ?1", ${batch})`,
  bulkWrite({ receiver, method, args, model, keyName, batch }) {
    const owner = args.length === 0 ? (model ?? receiver) : receiver;
    if (method.startsWith('persist')) return `${owner}.persist(${batch})`;
    return method === 'update'
      ? `${owner}.update("… where ${keyName} in ?1", ${batch})`
      : `${owner}.delete("${args.length === 0 ? 'id' : keyName} in ?1", ${batch})`;
  },
};
