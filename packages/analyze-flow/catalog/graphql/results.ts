// What a field gives, by the expression or the type that declares it.
import type { Operand } from '../../../records/flow.js';
import { nameOf, stepOf, textOf, variableOf } from '../../../records/operands.js';
import { ancestry } from '../../model/declarations.js';
import type { Resolver } from '../../model/resolver.js';
import type { Result, SchemaFact, SchemaField } from '../../model/schema.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment, parseType, type TypeText } from '../../model/type-text.js';
import type { Value } from '../../model/values.js';
import { capitalized } from '../../model/wording.js';

export const NOTHING: Result = { types: [], isList: false };

const HOLDS_MANY =
  /^(\[\]|list|set|Flux|Slice|Window|Stream|Sequence|QuerySet)$|(List|Set|Array|Collection|Iterable|Connection)$|Pag(e|inat)/;
const MAKES_LIST = /List|Connection/;
const CONNECTION = /^(\w+?)(Countable)?Connection(Type)?$|^Paginated(\w+)$/;
const DEEPEST_EXPRESSION = 8;

/** `List<Order>`, `Promise<Order[]>`. What only wraps a type is named too, and has no fields. */
export function resultOfType(text: string | undefined): Result {
  const read = ({ name, args }: TypeText): Result => {
    const inner = args.map(read);
    return {
      types: [lastSegment(name), ...inner.flatMap(({ types }) => types)],
      isList: (args.length > 0 && HOLDS_MANY.test(lastSegment(name))) || inner.some(({ isList }) => isList),
    };
  };
  return text ? read(parseType(text)) : NOTHING;
}

/** `new GraphQLList(Order)`, `List(lambda: Order)`, `Field("shop.types.Order")`. */
export function resultOfExpression(scope: Scope, operand: Operand | undefined, depth = 0): Result {
  const { body, file } = scope;
  const named = (name: string): Result => ({ types: [declaredName(file, lastSegment(name))], isList: false });
  const inner = (part: Operand | undefined): Result => resultOfExpression(scope, part, depth + 1);
  const written = textOf(operand) ?? nameOf(operand) ?? file.variables[variableOf(operand)]?.name;
  if (written !== undefined) return named(written);
  const step = depth > DEEPEST_EXPRESSION ? undefined : body.producer(operand);
  switch (step?.op) {
    case 'function':
      return inner(body.steps[file.returnsOf(body.functionOf(stepOf(operand)))[0] ?? -1]?.on);
    case 'member':
      return /^(connection|_meta)$/.test(step.name) ? inner(step.on) : named(step.name);
    case 'cast':
      return inner(step.on);
    case 'call':
    case 'new': {
      const options = body.producer(step.args[0]);
      const first = options?.op === 'object' ? body.argument(options, -1, 'name') : body.argument(step, 0, 'type_');
      const { types, isList } = inner(first);
      // A connection's type has the list in it.
      return { types, isList: isList || (MAKES_LIST.test(step.name) && !types.some((type) => CONNECTION.test(type))) };
    }
    default:
      return NOTHING;
  }
}

/** The name that an import has where it comes from. */
export function declaredName({ imports }: SourceFile, local: string): string {
  const { name = 'default' } = imports.find((imported) => imported.local === local) ?? {};
  return name === 'default' ? local : name;
}

/** A connection or a page that a factory makes has no fields in the source. Its name says what it lists. */
export function withPages(facts: readonly SchemaFact[]): SchemaFact[] {
  const pages = facts.flatMap((fact) =>
    'also' in fact
      ? []
      : fact.result.types.flatMap((owner): SchemaField[] => {
          const [, node = '', , , paged = node] = CONNECTION.exec(owner) ?? [];
          const types = [paged, `${paged}Type`, `${paged}Node`].map(capitalized);
          const { file, step, line } = fact;
          const result = { types, isList: true, assumedFrom: 'name' } as const;
          return paged ? [{ owner, name: 'edges', file, step, line, result, isImplied: true }] : [];
        }),
  );
  return [...facts, ...pages];
}

const readClasses = new WeakMap<Resolver, Set<number>>();

/** Where the schema is out of sight, the fields of a returned class stand for those of its type. Each class is read once. */
export function fieldsOfClasses(resolver: Resolver, returned: Value): SchemaFact[] {
  const read = readClasses.get(resolver) ?? new Set<number>();
  readClasses.set(resolver, read);
  const facts: SchemaFact[] = [];
  const pending = classesIn(returned);
  for (const type of pending) {
    if (read.has(type)) continue;
    read.add(type);
    const { name: owner } = resolver.program.type(type).declaration;
    for (const { file, declaration } of ancestry(type, resolver)) {
      const { step, fields = [] } = declaration;
      if (declaration.name !== owner) facts.push({ type: owner, also: declaration.name });
      for (const { name, line, type: text, modifiers } of fields) {
        const classes = modifiers?.includes('static') ? [] : classesIn(resolver.in(file).typeAt(text, step));
        pending.push(...classes);
        if (classes.length > 0)
          facts.push({
            owner,
            name,
            file: file.id,
            step,
            line,
            result: { ...resultOfType(text), assumedFrom: 'types' },
          });
      }
    }
  }
  return facts;
}

function classesIn(value: Value): number[] {
  if (value.kind === 'instance') return [value.type, ...value.args.flatMap(classesIn)];
  if (value.kind === 'external') return value.args.flatMap(classesIn);
  if (value.kind === 'tuple') return value.items.flatMap(classesIn);
  if (value.kind === 'collection') return classesIn(value.element);
  return value.kind === 'wrapper' ? classesIn(value.inner) : [];
}

/** A method's field. Without a result, its return type stands for one, and the fields of that type's classes follow. */
export function typedField(
  scope: Scope,
  index: number,
  field: { owner: string; name: string; result?: Result },
  parentSlot: number,
): [SchemaField, ...SchemaFact[]] {
  const { file, resolver } = scope;
  const { step, line, returns } = file.function(index);
  const result = field.result ?? { ...resultOfType(returns), assumedFrom: 'types' };
  return [
    { ...field, file: file.id, step, line, result, resolver: { id: file.head.firstFunction + index, parentSlot } },
    ...(field.result ? [] : fieldsOfClasses(resolver, scope.typeAt(returns, step))),
  ];
}
