import { given } from '../../model/library-uses.js';
import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { collectionOf, instanceOf, type Value } from '../../model/values.js';
import { capitalized, uncapitalized } from '../../model/wording.js';
import { hasOption, isAwaited } from './calls.js';
import { definesModel, isAssociationMixin, isOnDefinedModel } from './sequelize-models.js';
import { REMOVES } from './wording.js';

const MODEL = ['sequelize.Model', 'sequelize.Sequelize.Model', 'sequelize-typescript.Model', '@sequelize/core.Model'];
const QUERY_OPTION = /^(where|include|attributes|transaction)$/;

/** `sequelize.define` makes a model with no class, so its rows are known by their role alone. */
function row(use: Use): Value {
  return given(use.handle.model === undefined ? 'instance' : 'row', use);
}

function rows(use: Use): Value {
  return collectionOf(row(use));
}

/** `sequelize.models.order` is the project's class `Order`. */
function modelNamed(use: Use): Value {
  const { resolver, file } = use.scope;
  const type = resolver.program
    .typesNamed(file.language, capitalized(use.name))
    .find((id) => resolver.library.handleFor(instanceOf(id), file)?.stack === sequelize);
  return type === undefined ? given('model', use) : { kind: 'class', type };
}

const FINDERS: readonly MethodRule[] = [
  { name: /^findAll$/, io: 'read', gives: rows },
  { name: /^(findOne|findByPk)$/, io: 'read', gives: row },
  { name: /^findAndCountAll$/, io: 'read', gives: 'page' },
  { name: /^(findOrBuild|count|max|min|sum|aggregate)$/, io: 'read' },
];

const MODEL_METHODS: readonly MethodRule[] = [
  ...FINDERS,
  { name: /^create$/, io: 'write', gives: row },
  { name: /^bulkCreate$/, io: 'write', gives: rows },
  { name: /^(findOrCreate|findCreateFind|update|upsert|destroy|restore|(in|de)crement)$/, io: 'write' },
  { name: /^build$/, gives: row },
  { name: /^(scope|unscoped|schema)$/, gives: 'model' },
];

/** Associations add these at run time. The project's own methods of such names are found first. */
const MIXINS: readonly MethodRule[] = [
  { name: /^(get|count|has)[A-Z]/, io: 'read' },
  { name: /^(set|add|remove|create)[A-Z]/, io: 'write' },
];

const UNTYPED_FINDERS = [
  { name: /^(findByPk|findAndCountAll|bulkCreate|findOrCreate)$/, when: () => true },
  { name: /^(findAll|findOne|count|update|destroy|increment|decrement)$/, when: hasQueryOptions },
  { name: /^(create|upsert|findAll)$/, when: isOnRegisteredModel },
  { name: /./, when: isOnDefinedModel },
].flatMap(({ name, when }) =>
  MODEL_METHODS.map((rule) => ({ ...rule, when: (use: Use) => name.test(use.name) && when(use) })),
);

export const sequelize: Stack = {
  name: 'Sequelize',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    connection: {
      types: ['sequelize', 'sequelize.Sequelize', 'sequelize-typescript.Sequelize', '@sequelize/core.Sequelize'],
      names: /^sequelize$/,
      isClient: true,
      methods: [
        { name: /^query$/, io: 'sql' },
        { name: /^(define|model)$/, gives: 'model' },
        { name: /^transaction$/ },
      ],
      members: [{ name: /^models$/, gives: 'models' }],
    },
    models: { members: [{ name: /./, gives: modelNamed }] },
    model: { values: MODEL, types: ['sequelize.ModelStatic', 'sequelize.ModelCtor'], methods: MODEL_METHODS },
    page: { members: [{ name: /^rows$/, gives: rows }] },
    instance: {
      types: MODEL,
      isModel: true,
      methods: [
        { name: /^(save|update|destroy|restore|increment|decrement|\$(set|add|remove|create))$/, io: 'write' },
        { name: /^(reload|\$(get|count|has))$/, io: 'read' },
        { name: /^([gs]etDataValue|setAttributes|hasOwnProperty|(add|remove|has)Hooks?)$/ },
        ...MIXINS,
      ],
    },
    untypedModel: {
      names: /./,
      methods: [
        ...UNTYPED_FINDERS,
        { name: /^define$/, when: definesModel, gives: 'model' },
        ...MIXINS.map((rule) => ({ ...rule, when: isAssociationMixin })),
      ],
    },
  },
  hooks: { name: 'the hooks and validations of single rows', runBy: /^(save|create|update|destroy)$/ },
  batchRead({ receiver, method, model, keyName, batch, table = '…' }) {
    if (method === 'query')
      return `${receiver}.query('SELECT * FROM ${table} WHERE ${keyName} IN (:${batch})', { replacements: { ${batch} } })`;
    const where = `where: { ${keyName}: ${batch} }`;
    const [, association] = /^(?:get|count|has)([A-Z]\w*)/.exec(method) ?? [];
    if (association) return `${model ?? '…'}.findAll({ ${where}, include: '${uncapitalized(association)}' })`;
    if (method === 'count') return `${receiver}.count({ ${where}, group: ['${keyName}'] })`;
    return `${/^(reload|\$)/.test(method) ? (model ?? '…') : receiver}.findAll({ ${where} })`;
  },
  bulkWrite({ receiver, method, args, model, keyName, batch }) {
    if (method === 'query')
      return `${receiver}.query('… WHERE ${keyName} IN (:${batch})', { replacements: { ${batch} } })`;
    if (/^(add|remove)[A-Z]/.test(method)) return `${receiver}.${method.replace(/s?$/, 's')}(${batch})`;
    const isOnModel =
      /^(create|upsert|bulkCreate|find\w+)$/.test(method) || args.some((text) => /\bwhere\b/.test(text));
    const target = isOnModel ? receiver : (model ?? '…');
    const where = `{ where: { ${isOnModel ? `${keyName}: ${batch}` : `id: ${batch}.map((row) => row.id)`} } }`;
    if (REMOVES.test(method)) return `${target}.destroy(${where})`;
    if (/^(update|increment|decrement)$/.test(method)) return `${target}.${method}(…, ${where})`;
    if (method.startsWith('find')) return `${target}.bulkCreate(${batch}, { ignoreDuplicates: true })`;
    return `${target}.bulkCreate(${batch}${/create/i.test(method) ? '' : ', { updateOnDuplicate: […] }'})`;
  },
};

function hasQueryOptions(use: Use): boolean {
  return (
    hasOption(use, QUERY_OPTION) && !/(Repository|Repo|[mM]anager)$|^repo/.test(use.scope.nameOf(use.step.on) ?? '')
  );
}

/** `db.User` and `models.User`, as the command line's generated index exports them. */
function isOnRegisteredModel(use: Use): boolean {
  const { scope, step } = use;
  const receiver = scope.body.producer(scope.body.origin(step.on, use.index));
  const holder = receiver?.op === 'member' ? scope.nameOf(receiver.on) : undefined;
  return /^(db|models)$/.test(holder ?? '') && /^[A-Z]/.test(receiver?.name ?? '') && isAwaited(use);
}
