// EF Core loads a virtual navigation on first use, but only in an application that asks for its proxies.
import type { FlowField, FlowType, Operand } from '../../../records/flow.js';
import { stepOf, textOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import { typeNamed } from '../../model/declarations.js';
import { ACCESS, ANYTHING, type Orm, type Relation } from '../../model/orm.js';
import type { Program } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { identityMap } from '../identity-maps.js';

const COLLECTION = /^(?:ICollection|I?List|(?:Hash|I)Set|Collection)<([\w.]+)>$/;

export const efRelations: Orm = {
  name: 'EF Core',
  language: 'csharp',
  turnedOnBy: /^UseLazyLoadingProxies$/,
  relation,
  namesRelation: (name, { program }) => namesIn(program).virtual.has(name),
  loadedBy(scope, call) {
    const { name, args } = scope.body.step(call);
    if (!/^(Then)?Include$/.test(name)) return [];
    const members = stepsOf(scope, args[0]).flatMap((step) => (step.op === 'member' ? step.name : []));
    return members.length > 0 ? members.map((member) => `${ANYTHING}.${member}`) : [textOf(args[0]) ?? ANYTHING];
  },
  // A set is declared as a query, but nothing comes before it.
  queriesAfresh(scope, step) {
    const receiver = scope.receiverOf(scope.body.step(step).on, step);
    return receiver.kind === 'external' && receiver.name.endsWith('DbSet') ? [] : undefined;
  },
  sharedBy,
  identityMap: identityMap({ untracked: /AsNoTracking/, emptiedBy: /^Clear$/ }),
  loadsOn: (use) => use === ACCESS,
  eagerLoad({ paths }) {
    const includes = paths.map((path) =>
      path.map(({ name }, depth) => `.${depth > 0 ? 'Then' : ''}Include(x => x.${name})`).join(''),
    );
    const collections = new Set(paths.flat().flatMap(({ name, isMany }) => (isMany ? name : [])));
    return `query${includes.join('')}${collections.size > 1 ? '.AsSplitQuery()' : ''}`;
  },
};

/** A virtual collection, or a virtual property beside its foreign key, marks an entity. */
export function hasNavigation({ fields = [] }: FlowType): boolean {
  return fields.some(
    (field) =>
      isVirtual(field) && (COLLECTION.test(field.type ?? '') || fields.some(({ name }) => name === `${field.name}Id`)),
  );
}

function isVirtual({ modifiers }: FlowField): boolean {
  return modifiers?.includes('virtual') === true;
}

function relation(model: number, name: string, resolver: Resolver): Relation | undefined {
  const { members, program } = resolver;
  const field = members.field(model, name);
  if (!field || !isVirtual(field.declaration)) return undefined;
  const { type = '', annotations = [] } = field.declaration;
  const [, element] = COLLECTION.exec(type) ?? [];
  const target = typeNamed(element ?? type, field.entry.file, resolver);
  if (target === undefined || annotations.some((annotation) => annotation.name === 'NotMapped')) return undefined;
  const { kind, fields = [], annotations: marks = [] } = program.type(target).declaration;
  if (kind !== 'class') return undefined;
  const owner = program.type(model).declaration.name;
  const comesAlong = namesIn(program).included.has(name) || marks.some((mark) => mark.name === 'Owned');
  const back = fields.filter((other) => other.type === owner);
  return {
    name,
    owner,
    isMany: element !== undefined,
    target,
    fetch: comesAlong ? 'eager' : 'lazy',
    inverse: back.length === 1 && (element !== undefined || target !== model) ? back[0]?.name : undefined,
  };
}

/** `Where(line => line.OrderId == id)` */
function sharedBy(scope: Scope, call: number): Relation[] {
  const { body, resolver } = scope;
  const { name, args } = body.step(call);
  const query = name === 'Where' ? scope.valueOf(call, call) : undefined;
  const model = query?.kind === 'handle' ? query.model : undefined;
  const steps = model === undefined ? [] : stepsOf(scope, args[0]);
  if (model === undefined || steps.some((step) => step.name === '||')) return [];
  return steps
    .flatMap((step) => (step.name === '==' ? (body.producer(step.args[0])?.name ?? []) : []))
    .flatMap((key) => relation(model, key.replace(/Id$/, ''), resolver) ?? []);
}

function stepsOf({ body }: Pick<Scope, 'body'>, lambda: Operand | undefined): Step[] {
  if (body.producer(lambda)?.op !== 'function') return [];
  return body.steps.slice(stepOf(lambda) + 1, body.lastIn(stepOf(lambda)) + 1);
}

interface Names {
  virtual: Set<string>;
  /** The navigations that the model loads with every query, and the owned ones. */
  included: Set<string>;
}

const namesByProgram = new WeakMap<Program, Names>();

function namesIn(program: Program): Names {
  let names = namesByProgram.get(program);
  if (names) return names;
  namesByProgram.set(program, (names = { virtual: new Set(), included: new Set() }));
  for (const { id } of program.files.filter(({ language, role }) => language === 'csharp' && role !== 'test')) {
    const file = program.file(id);
    for (const field of file.types.flatMap(({ fields = [] }) => fields))
      if (isVirtual(field)) names.virtual.add(field.name);
    if (!file.variables.some(({ type = '' }) => /(Model|EntityType)Builder/.test(type))) continue;
    for (const step of file.body.steps) {
      const naming =
        step.name === 'AutoInclude'
          ? file.body.producer(step.on)
          : /^Owns(One|Many)$/.test(step.name)
            ? step
            : undefined;
      for (const { op, name } of stepsOf(file, naming?.args[0])) if (op === 'member') names.included.add(name);
    }
  }
  return names;
}
