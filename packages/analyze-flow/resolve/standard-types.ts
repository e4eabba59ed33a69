// The containers and scalars of standard libraries.
import { words } from '../../common/collections.js';
import type { Language } from '../model/language.js';
import type { StandardTypes } from '../model/builtins.js';
import { BOOLEAN, collectionOf, NUMBER, TEXT, UNKNOWN, type Value } from '../model/values.js';

/** The flow's own spellings, and the names that mean the same in most languages. */
const COMMON: Required<StandardTypes> = {
  list: words('[] Array List Set Collection Iterable Iterator Queue Stack'),
  map: words('map Map'),
  wrapper: words('Optional Option Future Promise'),
  tuple: words('tuple Tuple'),
  class: words('Class Type'),
  text: words('String string char'),
  number: words('int long short byte float double'),
  boolean: words('boolean Boolean bool'),
  anything: words('Object object any void null'),
  transparent: new Set(),
};
const KINDS = Object.keys(COMMON) as (keyof StandardTypes)[];

function kindOf(name: string, { builtins: { types } }: Language): keyof StandardTypes | undefined {
  return KINDS.find((kind) => COMMON[kind].has(name) || types[kind]?.has(name));
}

/** The value of a standard type, by its simple name. */
export function standardType(name: string, args: readonly Value[], dialect: Language): Value | undefined {
  const [first = UNKNOWN, second = UNKNOWN] = args;
  switch (kindOf(name, dialect)) {
    case 'list':
      // The key may come first: `Collection<int, User>`.
      return collectionOf(args.length === 2 && first.kind === 'plain' ? second : first);
    case 'map':
      return { kind: 'collection', key: first, element: second };
    case 'wrapper':
      return { kind: 'wrapper', inner: first };
    case 'tuple':
      return args.length > 0 ? { kind: 'tuple', items: args } : undefined;
    case 'class':
      return first.kind === 'instance' ? { kind: 'class', type: first.type } : undefined;
    case 'text':
      return TEXT;
    case 'number':
      return NUMBER;
    case 'boolean':
      return BOOLEAN;
    case 'anything':
      return UNKNOWN;
    case 'transparent':
      return first;
    default:
      return undefined;
  }
}

/** Whether it is a function's type, which says nothing of the code behind it. */
export function isFunctionType(value: Value): boolean {
  return value.kind === 'external' && value.isFunction === true;
}

/** Names that always mean the standard type, so that no project type is looked for. */
export function isPrimitive(name: string, dialect: Language): boolean {
  if (name === '[]' || name === 'String') return true;
  return /^[a-z]/.test(name) && /^(number|boolean|text|anything)$/.test(kindOf(name, dialect) ?? '');
}
