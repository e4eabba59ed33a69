import { ancestry, classGiven, instanceNamed, typeNamed } from '../../model/declarations.js';
import { given } from '../../model/library-uses.js';
import type { Relation } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { MethodRule, RelationLoad, RelationRead, Role, Stack, Use } from '../../model/stack.js';
import { collectionOf, instanceOf, UNKNOWN, type Value } from '../../model/values.js';
import { capitalized, snakeCase, studlyCase } from '../../model/wording.js';
import { forwardedResult, handleOn, hasNoArguments, relatedRows } from '../uses.js';
import { apiResource } from './api-resource.js';
import { eloquentOrm, RELATION_MAKERS, relationReturnedBy } from './eloquent-relations.js';

const ELOQUENT = 'Illuminate.Database.Eloquent';
const MODEL_CLASSES = [
  `${ELOQUENT}.Model`,
  `${ELOQUENT}.Relations.Pivot`,
  `${ELOQUENT}.Relations.MorphPivot`,
  'Illuminate.Foundation.Auth.User',
  'Eloquent',
];
const RELATIONS =
  'Relation HasOne HasMany BelongsTo BelongsToMany HasOneThrough HasManyThrough MorphTo MorphOne MorphMany MorphToMany';
const BUILDS =
  /^((or)?[wW]here\w*|with\w*|select\w*|orderBy\w*|\w*[jJ]oin\w*|has|doesntHave|latest|oldest|limit|take|skip|groupBy|distinct|onlyTrashed|inRandomOrder|lockForUpdate|query|newQuery\w*|newModelQuery|on|when|unless)$/;
const MOST_NAMESAKES = 12;

/** A base from another package hides `Model`, but these properties give it away. */
const hasModelProperties: Role['recognizes'] = ({ id }, resolver) =>
  ancestry(id, resolver).some(
    ({ declaration }) => declaration.bases && declaration.fields?.some(({ name }) => /^(fillable|guarded)$/.test(name)),
  );

const row = (use: Use): Value => given('row', withModel(use));
const rows = (use: Use): Value => given('rows', withModel(use));
const builder = (use: Use): Value => given('builder', withModel(use));

const CUSTOM_METHOD: MethodRule = {
  name: /./,
  when: (use) => customMethod(use) !== undefined,
  runs: customMethod,
  gives(use) {
    const result = forwardedResult(use, customMethod(use));
    const isChained =
      result.kind === 'unknown' ||
      result.kind === 'handle' ||
      (result.kind === 'instance' && !use.scope.resolver.library.isModel(result.type));
    return isChained ? builder(use) : result;
  },
};

/** The calls that run a query. A model passes them on to a new one. */
const TERMINALS: readonly MethodRule[] = [
  { name: /^(get|all|findMany|cursor|lazy\w*|(simple|cursor)?[pP]aginate)$/, io: 'read', gives: rows },
  { name: /^(find|first|sole)(OrFail|OrNew|Or|Where)?$/, io: 'read', gives: row },
  { name: /^pluck$/, io: 'read', gives: () => collectionOf(UNKNOWN) },
  {
    name: /^(count|exists|doesntExist|sum|avg|average|min|max|value|valueOrFail|getResults)$/,
    io: 'read',
    gives: 'plain',
  },
  { name: /^chunk(ById|ByIdDesc)?$/, io: 'read', callbackGets: rows },
  { name: /^(each|eachById|chunkMap)$/, io: 'read', callback: 'each', callbackGets: row },
  { name: /^((force)?[cC]reate(Quietly)?|firstOrCreate|createOrFirst|updateOrCreate)$/, io: 'write', gives: row },
  {
    name: /^(insert\w*|upsert|update(OrInsert|OrFail|Quietly|ExistingPivot)?|(force)?[dD]e(lete|stroy)(Quietly|OrFail)?|restore|truncate|(in|de)crement\w*|touch)$/,
    io: 'write',
  },
];
const SAVES: MethodRule = { name: /^(save(Quietly|OrFail)?|push)$/, io: 'write' };
const CHAINS: MethodRule = { name: BUILDS, gives: builder, callbackGets: builder };

export const eloquent: Stack = {
  name: 'Eloquent',
  unsharedReads: /^(load\w*|cursor|lazy\w*|chunk\w*|each\w*)$/,
  languages: ['php'],
  backend: 'database',
  suitsControllers: true,
  roles: {
    model: {
      types: MODEL_CLASSES,
      recognizes: hasModelProperties,
      isModel: true,
      methods: [
        {
          name: RELATION_MAKERS,
          gives: (use) => handleOn(use, 'builder', classGiven(use.scope, use.step.args[0], use.index)),
        },
        SAVES,
        { name: /^(refresh|fresh|load|loadCount|loadSum|loadExists)$/, io: 'read', gives: 'row' },
        {
          name: /^(fill|forceFill|loadMissing|setRelation|replicate|makeHidden|makeVisible|withoutRelations)$/,
          gives: 'row',
        },
        ...TERMINALS,
        CUSTOM_METHOD,
        CHAINS,
        // Behind an `instanceof`, a row has the relations of its subclass.
        { name: /./, when: (use) => relationByName(use) !== undefined, gives: relationByName },
      ],
      members: [
        { name: /./, when: (use) => accessor(use) !== undefined, runs: accessor },
        {
          name: /./,
          when: (use) => relationAt(use) !== undefined,
          gives(use) {
            const relation = relationAt(use);
            return relation && relatedRows(use, relation);
          },
        },
      ],
    },
    modelClass: {
      values: MODEL_CLASSES,
      recognizesClass: hasModelProperties,
      methods: [
        {
          name: /^(creat|updat|sav|delet|restor|retriev|forceDelet|replicat)(ing|ed)$|^addGlobalScope$/,
          callback: 'stored',
          callbackGets: ({ name, handle: { model } }) =>
            model === undefined || name.startsWith('add') ? undefined : instanceOf(model),
        },
        { name: /^without(Events|Timestamps|Touching)$/ },
        ...TERMINALS,
        CUSTOM_METHOD,
        CHAINS,
      ],
    },
    // A relation is a builder with a few more ways to write.
    builder: {
      types: [
        `${ELOQUENT}.Builder`,
        'Illuminate.Database.Query.Builder',
        'Illuminate.Contracts.Database.Eloquent.Builder',
        'Illuminate.Contracts.Database.Query.Builder',
        ...RELATIONS.split(' ').map((name) => `${ELOQUENT}.Relations.${name}`),
      ],
      madeBy:
        /^(whereHas|whereDoesntHave|whereRaw|selectRaw|orderByRaw|orderByDesc|withTrashed|withCount|newQuery|lockForUpdate)$/,
      methods: [
        ...TERMINALS,
        { name: /^(save(Many)?(Quietly)?|createMany\w*|attach|detach|sync\w*|toggle)$/, io: 'write' },
        {
          name: /^(make|newModelInstance|getModel|getRelated)$/,
          gives: ({ handle: { model } }) => (model === undefined ? undefined : instanceOf(model)),
        },
        { name: /^(associate|dissociate|to(Raw)?Sql|get(?!Query)[A-Z]\w*|qualifyColumn)$/ },
        { name: /^toBase$/, gives: (use) => handleOn(use, 'builder', undefined) },
        CUSTOM_METHOD,
        { name: /./, gives: builder, callbackGets: builder },
      ],
    },
    resource: apiResource,
    // Spatie's builder adds what a request asks for to a query, or to a new one on a model.
    requestBuilder: {
      values: ['Spatie.QueryBuilder.QueryBuilder'],
      methods: [
        {
          name: /^for$/,
          gives(use) {
            const subject = use.scope.valueOf(use.step.args[0], use.index);
            if (subject.kind === 'handle') return subject;
            return handleOn(use, 'builder', classGiven(use.scope, use.step.args[0], use.index));
          },
        },
      ],
    },
    connection: {
      values: ['Illuminate.Support.Facades.DB', 'DB', 'Illuminate.Database.Capsule.Manager'],
      types: ['Connection', 'ConnectionInterface', 'DatabaseManager'].map((name) => `Illuminate.Database.${name}`),
      methods: [
        { name: /^(table|query)$/, gives: 'builder' },
        { name: /^connection$/, gives: 'connection' },
        { name: /^(select|selectOne|scalar|cursor)$/, io: 'read' },
        { name: /^(insert|update|delete|statement|affectingStatement|unprepared)$/, io: 'write' },
        { name: /^transaction$/, callback: 'once' },
        { name: /^listen$/, callback: 'stored' },
      ],
    },
    auth: {
      values: ['Illuminate.Support.Facades.Auth', 'Auth'],
      types: ['Illuminate.Http.Request', 'Illuminate.Foundation.Http.FormRequest'],
      names: /^(auth|request|guard)$/,
      methods: [{ name: /^user$/, gives: currentUser }],
    },
    // These uses are Eloquent's whatever the receiver is called.
    untyped: {
      names: /./,
      methods: [
        {
          name: /^(save|saveQuietly|delete|forceDelete)$/,
          when: (use) => hasNoArguments(use) && hasModels(use),
          io: 'write',
        },
        { name: /^update(Quietly)?$/, when: (use) => isGivenAttributes(use) && hasModels(use), io: 'write' },
        { name: /^(firstOrFail|findOrFail)$/, when: (use) => isOnQuery(use), io: 'read' },
        {
          name: /^(get|first|count|exists|paginate)$/,
          when: (use) => hasNoArguments(use) && isOnQuery(use),
          io: 'read',
        },
        { name: BUILDS, when: isOnQuery, gives: 'builder' },
        { name: /./, when: (use) => guessedRelation(use) !== undefined, gives: guessedRelation },
      ],
    },
  },
  hooks: {
    name: 'model events, observers and mutators',
    runBy: /^(save|create|update|(force)?[dD]elete|\w+OrCreate)$/,
  },
  readsMany: /^get$/,
  loadRelation,
  loadOnAll: (call, row, rows) => (call.startsWith(`${row}->load`) ? rows + call.slice(row.length) : undefined),
  // It takes the columns to match and the other ones apart.
  insertedRow: (_, { method, values }) =>
    /^(first|update)Or(Create|Insert)$/.test(method) ? values.join(' + ') : undefined,
  batchRead({ receiver, model, table, keyName, batch }) {
    return `${startOfQuery(receiver, model, table)}whereIn('${keyName}', ${batch})->get()`;
  },
  bulkWrite({ receiver, chain, method, args, model, table, keyName, isOnRow, batch }) {
    const start = startOfQuery(receiver, model, table);
    if (/^(attach|detach|sync\w*|toggle)$/.test(method)) return `${receiver}->${method}(${batch})`;
    const matching = isOnRow ? `whereKey(collect(${batch})->map->getKey())` : `whereIn('${keyName}', ${batch})`;
    if (/^(force)?de(lete|stroy)/i.test(method))
      return `${start}${matching}->${method.startsWith('force') ? method : 'delete'}()`;
    if (/^(update(Quietly)?|touch|restore|\w\wcrement)$/.test(method))
      return `${start}${matching}->${method}(${args.join(', ')})`;
    const isOnRelation = /^\$\w+(->\w+)+\(\)$/.test(chain);
    const missing = isOnRelation ? ` /* fillable columns only, with the foreign key that ${chain} sets */` : '';
    if (/^(create|insert|forceCreate)/.test(method)) return `${start}insert(${batch}${missing})`;
    // `upsert` takes arrays of columns, not models.
    const rows = /^(save|push)/.test(method) ? `collect(${batch})->map->getAttributes()->all()` : batch;
    const matched = [...(/Or(Create|Insert)$/.test(method) ? (args[0] ?? '') : '').matchAll(/"(\w+)" =>/g)];
    return `${start}upsert(${rows}, [${matched.map(([, column = '']) => `'${column}'`).join(', ') || '…'}])`;
  },
};

function loadRelation({ rows, relation, method, narrowed, query }: RelationRead): RelationLoad | undefined {
  if (!/^(count|exists|get)$/.test(method)) return undefined;
  const filter = narrowed.replace('->getQuery()', '');
  const wanted = filter === query ? `'${relation}'` : `['${relation}' => fn (${query}) => ${filter}]`;
  const aggregate = method === 'get' ? '' : capitalized(method);
  return {
    call: `${rows}->load${aggregate}(${wanted})`,
    field: aggregate ? `${snakeCase(relation)}_${method}` : relation,
    remark: `On an Eloquent collection. On its query, call with${aggregate}() instead.`,
  };
}

function startOfQuery(receiver: string, model: string | undefined, table: string | undefined): string {
  const [named] = /^.*(?:::|->)table\([^()]*\)/.exec(receiver) ?? [];
  if (named) return `${named}->`;
  return model ? `${model}::` : table ? `DB::table('${table}')->` : '…->';
}

function relationAt({ handle, name, scope }: Use): Relation | undefined {
  return handle.model === undefined ? undefined : eloquentOrm.relation(handle.model, name, scope.resolver);
}

/** The rows of the project's own `OrderBuilder` are orders. */
function withModel(use: Use): Use {
  const { handle, scope, step, index } = use;
  const receiver = handle.model === undefined ? scope.valueOf(step.on, index) : UNKNOWN;
  if (receiver.kind !== 'instance') return use;
  const { file, declaration } = scope.resolver.program.type(receiver.type);
  const [, name] = /^(\w+?)(Query)?Builder$/.exec(declaration.name) ?? [];
  return name ? { ...use, handle: { ...handle, model: typeNamed(name, file, scope.resolver) } } : use;
}

/** The scope, or the method of the project's own builder, that a call runs. */
function customMethod(use: Use): number | undefined {
  const { name, scope } = use;
  const { members, program } = scope.resolver;
  const { model } = withModel(use).handle;
  if (model === undefined) return undefined;
  const [prefixed] = members.methods(model, `scope${capitalized(name)}`);
  if (prefixed || program.methodsNamed('php', name, 1).length === 0) return prefixed?.id;
  const marked = members
    .methods(model, name)
    .find(({ id }) => program.function(id).declaration.annotations?.some((annotation) => annotation.name === 'Scope'));
  const { file, declaration } = program.type(model);
  const builders = ['Builder', 'QueryBuilder'].flatMap(
    (suffix) => typeNamed(declaration.name + suffix, file, scope.resolver) ?? [],
  );
  return (marked ?? builders.flatMap((type) => members.methods(type, name))[0])?.id;
}

function accessor({ handle: { model }, name, scope }: Use): number | undefined {
  return model === undefined ? undefined : accessorOf(model, name, scope.resolver);
}

/** What computes `$user->full_name`: `getFullNameAttribute()`, or the getter that `fullName()` hands to `Attribute`. */
export function accessorOf(model: number, name: string, resolver: Resolver): number | undefined {
  const studly = studlyCase(name);
  const [classic] = resolver.members.methods(model, `get${studly}Attribute`);
  const [method] = resolver.members.methods(model, name.charAt(0) + studly.slice(1));
  if (classic || !method) return classic?.id;
  const { file, declaration } = resolver.program.function(method.id);
  if (!declaration.returns?.endsWith('Attribute')) return undefined;
  const { body } = file;
  const [getter] = body
    .find(declaration.step, ({ op, name: maker }) =>
      op === 'new' ? maker.endsWith('Attribute') : op === 'call' && /^(make|get)$/.test(maker),
    )
    .map((maker) => body.argument(body.step(maker), 0, 'get'))
    .filter((operand): operand is number => body.producer(operand)?.op === 'function');
  return getter === undefined ? undefined : file.head.firstFunction + body.functionOf(getter);
}

function currentUser({ scope: { file, resolver } }: Use): Value | undefined {
  const user = resolver.program.typesNamed(file.language, 'User').find((type) => resolver.library.isModel(type));
  return user === undefined ? undefined : instanceOf(user);
}

function hasModels({ scope: { file, resolver } }: Use): boolean {
  const isLaravel =
    file.imports.some(({ module }) => /^Illuminate\b|\bModels\b/.test(module)) || /\bModels\b/.test(file.namespace);
  return isLaravel && resolver.program.typesExtending('php', 'Model', 1).length > 0;
}

function isGivenAttributes({ scope, step }: Use): boolean {
  return step.args.length === 1 && scope.body.producer(step.args[0])?.op === 'object';
}

function isOnQuery(use: Use): boolean {
  const { scope, step } = use;
  // `$request->query` is the query string.
  const isProperty = scope.body.producer(step.on)?.op === 'member' && scope.body.producer(step.on)?.on !== 'this';
  return !isProperty && /^(\w*[qQ]uery|q|orderBy|latest|oldest)$/.test(scope.nameOf(step.on) ?? '') && hasModels(use);
}

/** `$order->lines()`, where nothing declares `$order` but only relations have that name. */
function guessedRelation(use: Use): Value | undefined {
  const { scope, step } = use;
  const relation = relationByName(use);
  return relation && !instanceNamed(scope.resolver, scope.file, scope.nameOf(step.on) ?? '') ? relation : undefined;
}

function relationByName(use: Use): Value | undefined {
  const { scope, step, name, index } = use;
  const { resolver, body } = scope;
  const user = body.userOf(index);
  const isChained = user >= 0 && body.step(user).op === 'call' && body.step(user).on === index;
  if (!isChained || step.args.length > 0) return undefined;
  const relations = resolver.program
    .methodsNamed('php', name, MOST_NAMESAKES)
    .map((id) => relationReturnedBy(id, resolver));
  if (relations.length === 0 || relations.includes(undefined)) return undefined;
  const targets = new Set(relations.map((relation) => relation?.target));
  return handleOn(use, 'builder', targets.size === 1 ? [...targets][0] : undefined);
}
