import { instanceNamed } from '../../model/declarations.js';
import { given, queryLinks } from '../../model/library-uses.js';
import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { instanceOf, NUMBER, type Value } from '../../model/values.js';
import { forwardedResult } from '../uses.js';
import { takesNoFunction } from './calls.js';
import { before, chainHas, REMOVES } from './wording.js';

const BUILDS: MethodRule = { name: /^createQueryBuilder$/, gives: 'builder' };
const GIVES_REPOSITORY: MethodRule = { name: /^get(Tree|Mongo)?Repository$/, gives: 'repository' };
const GIVES_CUSTOM_REPOSITORY: MethodRule = { name: /^(getCustom|with)Repository$/, gives: customRepository };
const EXTENSION: MethodRule = {
  name: /./,
  when: (use) => extensionMethod(use) !== undefined,
  runs: extensionMethod,
  gives: (use) => forwardedResult(use, extensionMethod(use)),
};

/** A repository, an entity manager and an active record's class have the same finders and writers. */
const STORE_METHODS: readonly MethodRule[] = [
  BUILDS,
  { name: /^(findOne\w*|preload)$/, io: 'read', gives: 'row' },
  { name: /^find(By|ByIds|Trees|Roots|Descendants|Ancestors)?$/, when: takesNoFunction, io: 'read', gives: 'rows' },
  { name: /^findAndCount(By)?$/, io: 'read', gives: rowsAndCount },
  { name: /^(find\w+Tree|count\w*|exists?(By)?|sum|average|minimum|maximum)$/, io: 'read' },
  { name: /^save$/, io: 'write', gives: 'row' },
  { name: /^(insert|update|upsert|delete|remove|soft(Delete|Remove)|restore|recover|(in|de)crement)$/, io: 'write' },
  { name: /^(query|sql)$/, io: 'sql' },
  { name: /^(create|merge)$/, gives: 'row' },
];

const TRANSACTION: MethodRule = { name: /^transaction$/, callbackGets: 'manager' };

export const typeOrm: Stack = {
  name: 'TypeORM',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    module: {
      values: ['typeorm'],
      methods: [
        GIVES_REPOSITORY,
        GIVES_CUSTOM_REPOSITORY,
        BUILDS,
        { name: /^getManager$/, gives: 'manager' },
        { name: /^(get|create)Connection$/, gives: 'dataSource' },
      ],
    },
    dataSource: {
      types: ['typeorm.DataSource', 'typeorm.Connection'],
      names: /^(\w*[a-z]D|d)ataSource$/,
      isClient: true,
      methods: [
        GIVES_REPOSITORY,
        GIVES_CUSTOM_REPOSITORY,
        BUILDS,
        TRANSACTION,
        { name: /^(query|sql)$/, io: 'sql' },
        { name: /^createQueryRunner$/, gives: 'queryRunner' },
        { name: /^createEntityManager$/, gives: 'manager' },
      ],
      members: [{ name: /^manager$/, gives: 'manager' }],
    },
    queryRunner: {
      types: ['typeorm.QueryRunner'],
      names: /^queryRunner$/,
      methods: [{ name: /^query$/, io: 'sql' }],
      members: [{ name: /^manager$/, gives: 'manager' }],
    },
    manager: {
      types: ['typeorm.EntityManager'],
      names: /^(\w*[a-z]E|e)ntityManager$/,
      methods: [GIVES_REPOSITORY, GIVES_CUSTOM_REPOSITORY, TRANSACTION, ...STORE_METHODS],
    },
    repository: {
      types: ['typeorm.Repository', 'typeorm.TreeRepository', 'typeorm.MongoRepository'],
      typeNames: /Repository$/,
      names: /^(\w+(Repository|Repo)|repository)$/,
      madeBy: /^get(Tree)?Repository$/,
      methods: [...STORE_METHODS, { name: /^extend$/, gives: 'repository' }, EXTENSION],
      members: [{ name: /^manager$/, gives: 'manager' }],
    },
    activeRecordClass: { values: ['typeorm.BaseEntity'], methods: [GIVES_REPOSITORY, ...STORE_METHODS] },
    activeRecord: {
      types: ['typeorm.BaseEntity'],
      isModel: true,
      methods: [
        { name: /^(save|remove|softRemove|recover)$/, io: 'write' },
        { name: /^reload$/, io: 'read' },
      ],
    },
    entity: { annotations: ['typeorm.Entity', 'typeorm.ChildEntity', 'typeorm.ViewEntity'], isModel: true },
    builder: {
      types: ['', 'Select', 'Insert', 'Update', 'Delete', 'Relation'].map((kind) => `typeorm.${kind}QueryBuilder`),
      madeBy: /^createQueryBuilder$/,
      isQuery: true,
      methods: [
        { name: /^getMany$/, io: 'read', gives: 'rows' },
        { name: /^getOne(OrFail)?$/, io: 'read', gives: 'row' },
        { name: /^getManyAndCount$/, io: 'read', gives: rowsAndCount },
        { name: /^(getRaw\w+|getCount|getExists|stream)$/, io: 'read' },
        { name: /^execute$/, io: 'write' },
        { name: /^(get(Query\w*|Sql|Parameters)|escape)$/, gives: 'plain' },
        { name: /^relation$/, gives: 'relation' },
        { name: /./, gives: 'builder', callback: 'stored' },
      ],
    },
    relation: {
      methods: [
        { name: /^of$/, gives: 'relation' },
        { name: /^(add|remove|addAndRemove|set)$/, io: 'write' },
        { name: /^load(One|Many)$/, io: 'read' },
      ],
    },
  },
  batchRead({ receiver, chain, method, args, model, keyName, batch, table = '…' }) {
    if (method === 'query') return `${receiver}.query('SELECT * FROM ${table} WHERE ${keyName} IN (…)', ${batch})`;
    if (method === 'reload') return `${model ?? '…'}.findBy({ id: In(${batch}) })`;
    if (/^(get|load|stream)/.test(method)) {
      const [, alias = 'row'] = /createQueryBuilder\((?:\w+, )?["'](\w+)/.exec(chain) ?? [];
      const start = before(chain, /^(where|relation)$/);
      return `${start}.where('${alias}.${keyName} IN (:...${batch})', { ${batch} }).getMany()`;
    }
    return `${receiver}.findBy(${entityArgument(args)}{ ${keyName}: In(${batch}) })`;
  },
  bulkWrite(names) {
    const { receiver, chain, method, args, model, keyName, batch } = names;
    if (method === 'query') return `${receiver}.query('… WHERE ${keyName} IN (…)', ${batch})`;
    if (method === 'execute') {
      return chainHas(names, 'insert')
        ? `${before(chain, /^values$/)}.values(${batch}).execute()`
        : `${before(chain, /^where/)}.where({ ${keyName}: In(${batch}) }).execute()`;
    }
    const start = `${args.length === 0 ? (model ?? '…') : receiver}.${method}(${entityArgument(args)}`;
    if (/^(update|increment|decrement)$/.test(method)) return `${start}{ ${keyName}: In(${batch}) }, …)`;
    if (method === 'upsert') return `${start}${batch}, ${args.at(-1) ?? '…'})`;
    return REMOVES.test(method) && /delete/i.test(method)
      ? `${start}{ ${keyName}: In(${batch}) })`
      : `${start}${batch})`;
  },
};

function rowsAndCount(use: Use): Value {
  return { kind: 'tuple', items: [given('rows', use), NUMBER] };
}

/** The project's repository that a call is given, by its value or else by its name. */
function customRepository(use: Use): Value {
  const { scope, step, index } = use;
  const value = scope.valueOf(step.args[0], index);
  if (value.kind === 'class') return instanceOf(value.type);
  if (value.kind === 'handle' || value.kind === 'instance') return value;
  return instanceNamed(scope.resolver, scope.file, scope.nameOf(step.args[0]) ?? '') ?? given('repository', use);
}

/** The method that `repository.extend({ … })` added under a call's name. */
function extensionMethod({ handle, name, scope: { resolver } }: Use): number | undefined {
  for (const link of queryLinks(handle.query)) {
    const file = resolver.program.file(link.file);
    const step = file.body.step(link.step);
    if (step.name !== 'extend') continue;
    const method = resolver.members.valueOf(resolver.in(file).valueOf(step.args[0], link.step), name, file);
    if (method.kind === 'function') return method.targets[0];
  }
  return undefined;
}

/** An entity manager takes the entity's class first. */
function entityArgument([first = '', ...others]: readonly string[]): string {
  return others.length > 0 && /^[A-Z][a-z]\w*$/.test(first) ? `${first}, ` : '';
}
