import { ancestry, hasFieldMadeBy, initializer, instanceNamed, typeNamed } from '../../model/declarations.js';
import { given, queryLinks } from '../../model/library-uses.js';
import type { Relation } from '../../model/orm.js';
import type { MemberRule, MethodRule, Role, Stack, Use } from '../../model/stack.js';
import { lastSegment } from '../../model/type-text.js';
import { TEXT, type Value } from '../../model/values.js';
import { forwardedResult, handleOn, hasNoArguments, hasOnlyNamedArguments, relatedRows } from '../uses.js';
import { isPrefetchedInOrder } from './django-lookups.js';
import { DJANGO_RELATIONS, managerClasses, relationsIn } from './django-relations.js';
import { activeRecordNames, constructedRow } from './wording.js';

const MODELS = 'django.db.models';
const MODEL_CLASSES = [
  `${MODELS}.Model`,
  `${MODELS}.base.Model`,
  'django.contrib.gis.db.models.Model',
  'django.contrib.auth.base_user.AbstractBaseUser',
  ...['AbstractUser', 'AbstractBaseUser', 'User', 'Group', 'Permission'].map(
    (name) => `django.contrib.auth.models.${name}`,
  ),
];
const BUILDS =
  /^(all|filter|exclude|order_by|reverse|distinct|annotate|alias|select_related|prefetch_related|select_for_update|defer|only|using|extra|union|intersection|difference|raw|get_queryset|db_manager|a?iterator)$/;

/** A base from another package hides `Model`, but the fields give it away. */
const hasModelFields: Role['recognizes'] = ({ id }, resolver) =>
  hasFieldMadeBy(id, /^(ForeignKey|OneToOneField|ManyToManyField)$/, resolver) &&
  ancestry(id, resolver).some(({ file }) => file.imports.some(({ module }) => module.startsWith('django.')));

const CUSTOM_METHOD: MethodRule = {
  name: /./,
  when: (use) => customMethod(use) !== undefined,
  runs: customMethod,
  gives: (use) => forwardedResult(use, customMethod(use)),
};

const QUERY_METHODS: readonly MethodRule[] = [
  { name: BUILDS, gives: (use) => handleOn(use, 'queryset', modelOf(use)) },
  { name: /^(values|values_list|dates|datetimes)$/, gives: (use) => handleOn(use, 'queryset', undefined) },
  { name: /^none$/, gives: 'rows' },
  // `get("key")` is a dictionary's.
  {
    name: /^a?get$/,
    when: (use) => use.handle.confidence === 'high' || hasOnlyNamedArguments(use),
    io: 'read',
    gives: 'row',
  },
  { name: /^a?(first|last|latest|earliest)$/, io: 'read', gives: 'row' },
  { name: /^a?(count|exists)$/, when: hasNoArguments, io: 'read', gives: 'plain' },
  { name: /^a?(aggregate|contains|explain)$/, io: 'read' },
  { name: /^a?in_bulk$/, io: 'read', gives: (use) => ({ kind: 'collection', key: TEXT, element: given('row', use) }) },
  { name: /^a?(create|create_user|create_superuser)$/, io: 'write', gives: 'row' },
  { name: /^a?(get|update)_or_create$/, io: 'write', gives: (use) => ({ kind: 'tuple', items: [given('row', use)] }) },
  { name: /^a?(update|delete)$/, when: hasOnlyNamedArguments, io: 'write' },
  { name: /^a?bulk_(create|update)$/, io: 'write' },
  CUSTOM_METHOD,
];

/** These answer from the prefetched rows, so whether they query is for `lazy-load-in-loop` to say. */
const FROM_PREFETCH: readonly MethodRule[] = [
  { name: /^all$/, gives: 'relatedRows' },
  { name: /^a?(count|exists)$/, gives: 'plain' },
  { name: /^a?first$/, when: isPrefetchedInOrder, gives: 'row' },
];

const RELATION: MemberRule = {
  name: /./,
  when: (use) => relationAt(use) !== undefined,
  gives(use) {
    const relation = relationAt(use);
    return (
      relation && (relation.isMany ? handleOn(use, 'relatedManager', relation.target) : relatedRows(use, relation))
    );
  },
};

export const django: Stack = {
  name: 'Django ORM',
  keepsRows: true,
  picksDatabase: 'using',
  languages: ['python'],
  backend: 'database',
  suitsControllers: true,
  roles: {
    model: {
      types: MODEL_CLASSES,
      recognizes: hasModelFields,
      isModel: true,
      methods: [
        { name: /^a?(save|delete)$/, io: 'write' },
        { name: /^(a?refresh_from_db|get_(next|previous)_by_\w+)$/, io: 'read' },
      ],
      members: [RELATION],
    },
    modelClass: {
      values: MODEL_CLASSES,
      recognizesClass: hasModelFields,
      isModel: true,
      members: [{ name: /./, when: isManager, gives: 'manager' }],
    },
    manager: {
      types: [
        `${MODELS}.Manager`,
        `${MODELS}.manager.Manager`,
        'django.contrib.auth.models.UserManager',
        'django.contrib.auth.models.BaseUserManager',
        'django.contrib.auth.base_user.BaseUserManager',
      ],
      names: /^(objects|default_manager|base_manager)$/,
      methods: [CUSTOM_METHOD, ...QUERY_METHODS],
    },
    queryset: {
      types: [`${MODELS}.QuerySet`, `${MODELS}.query.QuerySet`],
      names: /^(\w+_)?(queryset|qs)$/,
      madeBy: /^(select_related|prefetch_related|select_for_update|values_list)$/,
      runsWhen: 'iterated',
      methods: QUERY_METHODS,
    },
    relatedManager: {
      methods: [...FROM_PREFETCH, { name: /^a?(add|remove|set|clear)$/, io: 'write' }, ...QUERY_METHODS],
    },
    relatedRows: { methods: [...FROM_PREFETCH, ...QUERY_METHODS] },
    shortcuts: {
      values: ['django.shortcuts'],
      methods: [
        { name: /^a?get_object_or_404$/, io: 'read', gives: (use) => given('row', onFirstArgument(use)) },
        { name: /^a?get_list_or_404$/, io: 'read', gives: (use) => given('rows', onFirstArgument(use)) },
      ],
    },
    module: { values: [MODELS, `${MODELS}.query`], methods: [{ name: /^a?prefetch_related_objects$/, io: 'read' }] },
    paging: {
      values: ['django.core.paginator'],
      methods: [{ name: /^Paginator$/, gives: (use) => given('paginator', onFirstArgument(use)) }],
    },
    paginator: { methods: [{ name: /^(get_)?page$/, gives: 'page' }] },
    page: { runsWhen: 'iterated', members: [{ name: /^object_list$/, gives: 'queryset' }] },
    view: {
      types: [
        'rest_framework.generics.GenericAPIView',
        'rest_framework.generics.ListAPIView',
        'rest_framework.generics.ListCreateAPIView',
        'rest_framework.viewsets.GenericViewSet',
        'rest_framework.viewsets.ModelViewSet',
        'rest_framework.viewsets.ReadOnlyModelViewSet',
      ],
      methods: [
        { name: /^filter_queryset$/, gives: ({ scope, step, index }) => scope.valueOf(step.args[0], index) },
        { name: /^paginate_queryset$/, gives: (use) => given('rows', onFirstArgument(use)) },
      ],
    },
    form: {
      types: [
        'django.forms.ModelForm',
        'rest_framework.serializers.ModelSerializer',
        'rest_framework.serializers.HyperlinkedModelSerializer',
      ],
      methods: [{ name: /^save$/, when: commits, io: 'write' }],
    },
    transaction: {
      values: ['django.db.transaction'],
      methods: [{ name: /^on_commit$/, callback: 'once' }],
    },
    // Most Python has no annotations. These uses are Django's whatever the receiver is called.
    untyped: {
      names: /./,
      methods: [
        { name: /^a?(save|delete)$/, when: (use) => hasOnlyNamedArguments(use) && isAmongModels(use), io: 'write' },
        { name: /^a?refresh_from_db$/, io: 'read' },
        {
          name: /^(filter|exclude)$/,
          when: (use) => !hasNoArguments(use) && hasOnlyNamedArguments(use) && isAmongModels(use),
          gives: 'queryset',
        },
      ],
      members: [{ name: /./, when: (use) => guessedManager(use) !== undefined, gives: guessedManager }],
    },
  },
  hooks: {
    name: "the model's own save() or delete(), and the signals of a save",
    runBy: /^a?(save|delete|\w*(?<!bulk_)create)$/,
  },
  ownNames: (names, call) => ({
    ...activeRecordNames(names, call),
    keyRelation: relationsIn(names.keyName, call.model, call.scope.resolver),
  }),
  loadOnAll: (call, row, rows) =>
    call.includes(`prefetch_related_objects([${row}],`) ? call.replace(`[${row}]`, () => rows) : undefined,
  insertedRow: constructedRow,
  inverseOf: (model, relation, resolver) => DJANGO_RELATIONS.of(model, relation, resolver)?.inverse,
  countEach: ({ receiver }, cases) => [
    `counts = ${receiver}.aggregate(`,
    ...Array.from({ length: cases }, (_, index) => `    case_${index + 1}=Count("pk", filter=Q(…)),`),
    ')',
  ],
  batchRead({ receiver, model, keyName, keyRelation, batch }) {
    const isForAllRows = /(objects|manager|queryset|qs)(\(\))?$/.test(receiver);
    const manager = model || !isForAllRows ? `${model ?? '…'}.objects` : receiver;
    return `${manager}.filter(${keyName}__in=${batch})${keyRelation ? `.select_related("${keyRelation}")` : ''}`;
  },
  bulkWrite({ receiver, method, args, labelledArgs, model, keyName, isOnRow, owner: ownerModel, batch }) {
    const manager = `${model ?? '…'}.objects`;
    const name = method.replace(/^a(?!dd)/, '');
    // Where each pass has another owner, the links are rows of the table between the two models.
    const [, owner = '', relation = ''] = /^(\w+)\.(\w+)$/.exec(receiver) ?? [];
    if (owner !== '' && ownerModel !== undefined && /^(add|set|remove|clear)$/.test(name)) {
      const links = `${ownerModel}.${relation}.through.objects`;
      return /^(add|set)$/.test(name)
        ? `${links}.bulk_create([… for ${owner} in ${batch}], ignore_conflicts=True)`
        : `${links}.filter(${ownerModel.toLowerCase()}__in=${batch}${name === 'remove' ? ', …' : ''}).delete()`;
    }
    if (/^(add|set)$/.test(name)) return `${receiver}.add(*${batch})`;
    if (name === 'remove') return `${receiver}.remove(*${batch})`;
    const keys = isOnRow ? `[row.pk for row in ${batch}]` : batch;
    const field = isOnRow ? 'pk' : keyName;
    if (/^(delete|clear)$/.test(name)) return `${manager}.filter(${field}__in=${keys}).delete()`;
    if (name === 'update') return `${manager}.filter(${field}__in=${batch}).update(${labelledArgs.join(', ')})`;
    if (name === 'get_or_create') return `${manager}.bulk_create(${batch}, ignore_conflicts=True)`;
    if (name === 'update_or_create')
      return `${manager}.bulk_create(${batch}, update_conflicts=True, unique_fields=[…], update_fields=[…])`;
    if (name !== 'save') return `${manager}.bulk_create(${batch})`;
    if (/serializer$/i.test(receiver))
      return `${manager}.bulk_create([${model ?? '…'}(**each.validated_data) for each in ${batch}])`;
    if (/form$/i.test(receiver)) return `${manager}.bulk_create([each.save(commit=False) for each in ${batch}])`;
    const fields = args.find((argument) => argument.startsWith('['));
    return `${manager}.bulk_update(${batch}, ${fields ?? '[…]'})`;
  },
};

function relationAt({ handle, name, scope }: Use): Relation | undefined {
  return handle.model === undefined ? undefined : DJANGO_RELATIONS.of(handle.model, name, scope.resolver);
}

/** `form.save(commit=False)` only builds the row. */
function commits({ scope, step }: Use): boolean {
  return scope.body.argument(step, 0, 'commit') !== false;
}

function isManager({ handle, name, scope }: Use): boolean {
  if (/^((\w+_)?objects|_default_manager|_base_manager)$/.test(name)) return true;
  const field = handle.model === undefined ? undefined : scope.resolver.members.field(handle.model, name);
  return /(Manager|^as_manager)$/.test((field && initializer(field.entry.file, field.declaration)?.name) ?? '');
}

/** Inside `OrderManager` or `OrderQuerySet`, the rows are orders. */
function modelOf({ handle, scope, index }: Use): number | undefined {
  const type = scope.body.typeOf(index);
  if (handle.model !== undefined || handle.query || type < 0) return handle.model;
  const [, name] = /^(\w+)(Manager|Query[sS]et)$/.exec(scope.file.type(type).name) ?? [];
  return name === undefined ? undefined : typeNamed(name, scope.file, scope.resolver);
}

/** The method of the project's own manager or queryset that a call runs. */
function customMethod({ handle: { model, query }, name, scope: { resolver } }: Use): number | undefined {
  if (model === undefined || resolver.program.methodsNamed('python', name, 1).length === 0) return undefined;
  const start = [...queryLinks(query)].at(-1);
  const manager = start ? resolver.program.file(start.file).body.step(start.step).name : 'objects';
  const { file, declaration } = resolver.program.type(model);
  const classes = [
    ...managerClasses(model, manager, resolver),
    ...managerClasses(model, 'objects', resolver),
    typeNamed(`${declaration.name}QuerySet`, file, resolver) ?? [],
  ].flat();
  return BUILDS.test(name) ? undefined : classes.flatMap((type) => resolver.members.methods(type, name))[0]?.id;
}

/** A shortcut's use, as if it were a call on the model or queryset that it is given. */
function onFirstArgument(use: Use): Use {
  const source = use.scope.valueOf(use.step.args[0], use.index);
  return source.kind === 'handle' ? { ...use, handle: source } : use;
}

function isAmongModels({ scope: { file, resolver } }: Use): boolean {
  const importsModels = file.imports.some(
    ({ module }) => module.startsWith('django') || lastSegment(module) === 'models',
  );
  const hasSqlAlchemy = file.imports.some(({ module }) => /sqlalchemy|flask/.test(module));
  return importsModels && !hasSqlAlchemy && resolver.program.typesExtending('python', 'Model', 1).length > 0;
}

/** `order.lines`, where nothing declares `order` but its name, or the member's, is a model's. */
function guessedManager(use: Use): Value | undefined {
  const { scope, step, name, index } = use;
  const { resolver, file } = scope;
  const candidates = DJANGO_RELATIONS.named(name, resolver).filter(({ relation }) => relation.isMany);
  if (candidates.length === 0 || scope.valueOf(step.on, index).kind !== 'unknown') return undefined;
  const receiverName = scope.nameOf(step.on) ?? '';
  const namesake = instanceNamed(resolver, file, receiverName);
  const own = namesake && DJANGO_RELATIONS.of(namesake.type, name, resolver);
  if (own?.isMany) return handleOn(use, 'relatedManager', own.target);
  const user = scope.body.userOf(index);
  const isQueried =
    user >= 0 &&
    scope.body.step(user).on === index &&
    /^(all|filter|exclude|order_by|create|first|last|\w+_(related|create|list))$/.test(scope.body.step(user).name);
  if (!isQueried && !name.endsWith('_set') && receiverName !== 'user') return undefined;
  const targets = new Set(candidates.map(({ relation }) => relation.target));
  return handleOn(use, 'relatedManager', targets.size === 1 ? [...targets][0] : undefined);
}
