import { textOf } from '../../../records/operands.js';
import { classGiven, textsIn } from '../../model/declarations.js';
import { ACCESS, ANYTHING, pathText, type ImpliedLoad, type Orm, type Relation } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { studlyCase } from '../../model/wording.js';

export const RELATION_MAKERS =
  /^(hasOne|hasMany|belongsTo|belongsToMany|has(One|Many)(Through|Deep)|morph(To|One|Many|ToMany|edByMany))$/;
const MOST_BORROWINGS = 2;
/** A collection's methods that read a path, such as `author.name`, from each element. */
const READS_PATH =
  /^(pluck|sortBy(Desc)?|(group|key|count)By|sum|avg|average|min|max|median|unique|implode|where(Not)?(In|Null|Between|Strict)?)$/;

export const eloquentOrm: Orm = {
  name: 'Eloquent',
  language: 'php',
  modules: /^Illuminate\b/,
  relation(model, name, resolver) {
    const { members, program } = resolver;
    // A field or an accessor of the same name hides the relation.
    const isHidden = members.field(model, name) ?? members.methods(model, `get${studlyCase(name)}Attribute`)[0];
    const [method] = isHidden ? [] : members.methods(model, name);
    const shape = method && relationReturnedBy(method.id, resolver);
    return shape && { ...shape, name, owner: program.type(model).declaration.name };
  },
  namesRelation: (name, resolver) =>
    resolver.program.methodsNamed('php', name).some((id) => relationReturnedBy(id, resolver)),
  loadedBy,
  // A cursor has one row at a time, so it skips all eager loads.
  leavesOut: {
    calls: /^(without|withOnly|withoutEagerLoads?|cursor)$/,
    by(scope, call) {
      const { name, args } = scope.body.step(call);
      if (!/^without(EagerLoad)?$/.test(name)) return [ANYTHING];
      return args.flatMap((listed) => textsIn(scope, listed, call)).filter((path) => path !== ANYTHING);
    },
  },
  impliedAt,
  alwaysLoaded(model, resolver) {
    const { members, program } = resolver;
    const field = members.field(model, 'with');
    const listed =
      field && textsIn(resolver.in(field.entry.file), field.declaration.value, field.entry.declaration.step);
    // Global scopes are added while the model boots.
    const scoped = ['boot', 'booted', 'newQuery', 'query']
      .flatMap((name) => members.methods(model, name))
      .flatMap(({ id }) => {
        const { file, declaration } = program.function(id);
        const calls = file.body.find(declaration.step, ({ name }) => name === 'with');
        return calls.flatMap((call) => loadedBy(resolver.in(file), call));
      });
    return [...(listed ?? []).map(withoutColumns), ...scoped];
  },
  queriesAfresh: ({ body }, step) => (body.step(step).name === 'newQuery' ? [] : undefined),
  loadsOn: (use) => use === ACCESS,
  batchesEverything({ body }, call) {
    const { name, args } = body.step(call);
    return name === 'automaticallyEagerLoadRelationships' && args[0] !== false;
  },
  eagerLoad({ paths, model, rows, query }) {
    const bound = paths.flat().find(({ readsOwnRow }) => readsOwnRow);
    if (bound)
      return [
        `// ${bound.owner}::${bound.name}() reads an attribute of $this, which is empty in an eager load.`,
        '// First define the relation without it, or read its rows for all owners with one query of your own.',
        `${rows}->loadMissing([…]);`,
      ].join('\n');
    const listed = `[${paths.map((path) => `'${pathText(path)}'`).join(', ')}]`;
    if (query.endsWith('cursor()'))
      return `// cursor() skips eager loads. lazy() reads in chunks, and keeps them.\n${query.replace(/cursor\(\)$/, `with(${listed})->lazy()`)};`;
    if (query === `${model}::all()`) return `${model}::with(${listed})->get();`;
    const [, start, terminal] = /^(.+(?:->|::))((?:get|\w*[pP]aginate)\([^()]*\))$/.exec(query) ?? [];
    return start ? `${start}with(${listed})->${terminal ?? ''};` : `${rows}->loadMissing(${listed});`;
  },
};

/** The relation that a method defines, if that is what it returns. */
export function relationReturnedBy(
  method: number,
  resolver: Resolver,
  depth = 0,
): Omit<Relation, 'name' | 'owner'> | undefined {
  const { file, index, declaration } = resolver.program.function(method);
  if (declaration.owner === undefined || declaration.modifiers?.includes('static')) return undefined;
  const { body } = file;
  const returned = file.returnsOf(index).at(-1);
  if (returned === undefined) return undefined;
  const chain = [];
  for (
    let step = body.producer(body.origin(body.step(returned).on, returned));
    step?.op === 'call';
    step = body.producer(step.on)
  )
    chain.unshift(step);
  const [maker] = chain;
  const names = chain.map(({ name }) => name);
  if (maker?.on !== 'this' || names.some((name) => /^(get|first\w*|count|exists|pluck|sum|value|find)$/.test(name)))
    return undefined;
  const isOne = names.some((name) => /^(one|ofMany|\w+OfMany)$/.test(name));
  if (!RELATION_MAKERS.test(maker.name)) {
    // One relation may narrow another: `$this->comments()->where(…)`.
    const [other] = resolver.members.methods(file.head.firstType + declaration.owner, maker.name);
    const wider = other && depth < MOST_BORROWINGS ? relationReturnedBy(other.id, resolver, depth + 1) : undefined;
    return wider && { ...wider, isMany: wider.isMany && !isOne };
  }
  const owner = file.type(declaration.owner).name;
  const chaperone = chain.find(({ name }) => name === 'chaperone' || name === 'inverse');
  return {
    isMany: maker.name.includes('Many') && !isOne,
    target: maker.name === 'morphTo' ? undefined : classGiven(resolver.in(file), maker.args[0], returned),
    fetch: 'lazy',
    readsOwnRow:
      body.find(
        declaration.step,
        ({ op, on, name }) =>
          op === 'member' &&
          on === 'this' &&
          !resolver.members.field(file.head.firstType + (declaration.owner ?? 0), name),
      ).length > 0,
    inverse: chaperone && (textOf(chaperone.args[0]) ?? owner.charAt(0).toLowerCase() + owner.slice(1)),
  };
}

function loadedBy(scope: Scope, call: number): string[] {
  const { name, args, on } = scope.body.step(call);
  if (name === 'withRelationshipAutoloading' || name === 'loadMorph') return [ANYTHING];
  if (
    on === null ||
    !/^(with|withOnly|withWhereHas|withWhereRelation|load|loadMissing|setRelation|relationLoaded|whenLoaded|fresh)$/.test(
      name,
    )
  )
    return [];
  const isConstrained = args.length > 1 && (/Where|set/.test(name) || scope.body.producer(args[1])?.op === 'function');
  const paths = (isConstrained ? args.slice(0, 1) : args).flatMap((listed) => textsIn(scope, listed, call));
  return paths.map((path) => withoutColumns(path) + (isConstrained ? `.${ANYTHING}` : ''));
}

function impliedAt(scope: Scope, step: number): ImpliedLoad[] {
  const { op, name, on, args } = scope.body.step(step);
  const isMany = name !== 'loadMissing';
  if (op !== 'call' || on === null || (isMany && !READS_PATH.test(name))) return [];
  const paths = args
    .slice(0, isMany ? Number(name === 'pluck') + 1 : undefined)
    .flatMap((given) => (isMany ? (textOf(given) ?? []) : textsIn(scope, given, step)))
    .map((text) =>
      withoutColumns(text)
        .split('.')
        .filter((part) => part !== ANYTHING),
    )
    .filter(([first = '']) => eloquentOrm.namesRelation(first, scope.resolver));
  // On a query, these methods become SQL.
  if (paths.length === 0 || (isMany && scope.callAt(step).library)) return [];
  return paths.map((path) => ({ rows: on, isMany, path }));
}

/** `author:id,name` as `author`. */
function withoutColumns(path: string): string {
  return path.replace(/:[^.]*/g, '');
}
