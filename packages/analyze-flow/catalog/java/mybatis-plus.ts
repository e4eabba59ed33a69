import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { instanceOf, type Value } from '../../model/values.js';
import { annotatedWith, inPackage } from './declarations.js';
import { INSERTING_METHOD, OBJECT_METHODS, propertyOf, WRITING_METHOD } from './method-names.js';

const HOME = 'com.baomidou.mybatisplus';

/** The mapper that a service names in its base type, so that the mapper's own methods are found. */
function mapperOfService({ scope, step, index }: Use): Value | undefined {
  const service = step.on === null ? scope.enclosingInstances(index)[0] : scope.receiverOf(step.on, index);
  const lineage = service?.kind === 'instance' ? scope.resolver.types.lineage(service.type) : [];
  const base = lineage.find((ancestor) => ancestor.kind === 'external' && ancestor.args.length === 2);
  const [mapper] = base?.kind === 'external' ? base.args : [];
  return mapper?.kind === 'instance' ? instanceOf(mapper.type) : undefined;
}

const SERVICE_METHODS: MethodRule[] = [
  { name: /^(lambda|kt)?(query|update|Query|Update)$/, when: ({ step }) => step.args.length === 0, gives: 'chain' },
  { name: /^lambda(Query|Update)$/, gives: 'chain' },
  { name: /^getBaseMapper$/, gives: mapperOfService },
  { name: /^(getById|getOne)$/, io: 'read', gives: 'row' },
  { name: /^(getOptById|getOneOpt)$/, io: 'read', gives: 'optional-row' },
  { name: /^(list|listByIds|listByMap|page)$/, io: 'read', gives: 'rows' },
  { name: /^(getMap|getObj|listMaps|listObjs|pageMaps|count|exists)$/, io: 'read' },
  { name: /^(save|saveOrUpdate|update|remove)(Batch)?(ById|ByIds|ByMap)?$/, io: 'write' },
];

export const mybatisPlus: Stack = {
  name: 'MyBatis-Plus',
  languages: ['java'],
  backend: 'database',
  roles: {
    mapper: {
      types: [
        ...inPackage(HOME, 'core.mapper.BaseMapper mapper.BaseMapper'),
        'com.github.yulichang.base.MPJBaseMapper',
      ],
      names: /^baseMapper$/,
      methods: [
        OBJECT_METHODS,
        { name: WRITING_METHOD, io: 'write' },
        { name: /./, when: annotatedWith(/^(Insert|Update|Delete)(Provider)?$/), io: 'write' },
        { name: /^select(ById|One)$/, io: 'read', gives: 'row' },
        { name: /^select(List|BatchIds|ByIds|ByMap|Page)$/, io: 'read', gives: 'rows' },
        { name: /./, io: 'read' },
      ],
    },
    service: {
      types: [
        ...inPackage(
          HOME,
          `extension.service.IService extension.service.impl.ServiceImpl extension.repository.IRepository
          extension.repository.CrudRepository service.IService service.impl.ServiceImpl`,
        ),
        ...inPackage('com.github.yulichang.base', 'MPJBaseService MPJBaseServiceImpl'),
      ],
      values: [`${HOME}.extension.toolkit.Db`],
      methods: SERVICE_METHODS,
      members: [{ name: /^baseMapper$/, gives: 'mapper' }],
    },
    chain: {
      types: inPackage(
        `${HOME}.extension.conditions`,
        'query.LambdaQueryChainWrapper query.QueryChainWrapper update.LambdaUpdateChainWrapper update.UpdateChainWrapper',
      ),
      methods: [
        { name: /^(list|page)$/, io: 'read', gives: 'rows' },
        { name: /^one$/, io: 'read', gives: 'row' },
        { name: /^(oneOpt|count|exists)$/, io: 'read' },
        { name: /^(update|remove)$/, io: 'write' },
        // The method references in a condition only name columns.
        { name: /./, gives: 'chain', callback: 'stored' },
      ],
    },
    activeRecord: {
      types: [`${HOME}.extension.activerecord.Model`],
      isModel: true,
      methods: [
        { name: /^select(All|ById|List|One|Page|Count)$/, io: 'read' },
        { name: /^(insert|insertOrUpdate|(update|delete)(ById)?)$/, io: 'write' },
      ],
    },
  },
  batchRead(names) {
    const { method, model = '…', batch } = names;
    const [owner, isMapper] = ownerOf(names.receiver, method);
    if (/^(select|get|getOpt)ById$/.test(method)) return `${owner}${isMapper ? 'selectByIds' : 'listByIds'}(${batch})`;
    const condition = `in(${model}::get${propertyOf(names)}, ${batch})`;
    return isMapper
      ? `${owner}selectList(Wrappers.<${model}>lambdaQuery().${condition})`
      : `${owner}lambdaQuery().${condition}.list()`;
  },
  bulkWrite(names) {
    const { method, model = '…', batch } = names;
    const [owner, isMapper] = ownerOf(names.receiver, method);
    if (/OrUpdate/.test(method)) return `${owner}${isMapper ? 'insertOrUpdate' : 'saveOrUpdateBatch'}(${batch})`;
    if (INSERTING_METHOD.test(method)) return `${owner}${isMapper ? 'insert' : 'saveBatch'}(${batch})`;
    if (method === 'update')
      return `${owner}update(…, Wrappers.<${model}>lambdaUpdate().in(${model}::get${propertyOf(names)}, ${batch}))`;
    if (!/^(delete|remove)/.test(method)) return `${owner}${isMapper ? 'updateById' : 'updateBatchById'}(${batch})`;
    if (/ByIds?$/.test(method)) return `${owner}${isMapper ? 'deleteByIds' : 'removeByIds'}(${batch})`;
    const condition = `Wrappers.<${model}>lambdaQuery().in(${model}::get${propertyOf(names)}, ${batch})`;
    return `${owner}${isMapper ? 'delete' : 'remove'}(${condition})`;
  },
};

/** What stands before the method, and whether that is a mapper: a service has other names for the same operations. */
function ownerOf(receiver: string, method: string): [prefix: string, isMapper: boolean] {
  const owner = receiver.replace(/\.?\b(lambdaQuery|lambdaUpdate|query|update)\(.*/s, '');
  return [owner ? `${owner}.` : '', /(mapper|dao)(\(\))?$/i.test(owner) || /^(select|insert|delete)/.test(method)];
}
