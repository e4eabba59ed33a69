// The project's guards, interceptors and filters that run around an action.
import { getOrCreate } from '../../../common/collections.js';
import type { Filters } from '../../model/entry-marks.js';
import { hasMark, type MarkedType } from '../../model/marks.js';
import type { Resolver } from '../../model/resolver.js';
import { markedType, methodsOf, type MarkedMethod } from './classes.js';

/** Returns a function that gives the filters of each action among a controller's methods. */
export function filtersIn(
  resolver: Resolver,
  type: MarkedType,
  ownMethods: readonly MarkedMethod[],
  { namedBy = [], methods, ownMarks }: Filters = {},
): (action: MarkedMethod) => number[] {
  const isCalled = ({ name }: MarkedMethod): boolean => methods?.test(name) === true;
  const own = ownMethods.filter((method) => isCalled(method) || (ownMarks && hasMark(method, ownMarks)));
  const byClass = new Map<number, MarkedMethod[]>();
  const calledOn = (id: number): MarkedMethod[] =>
    getOrCreate(byClass, id, () => (methods ? methodsOf(resolver, markedType(resolver, id)).filter(isCalled) : []));

  return (action) => {
    const marks = [...type.marks.toReversed(), ...action.marks].flat();
    const named = namedBy
      .flatMap((pattern) => marks.filter(({ name }) => pattern.test(name)))
      .flatMap(({ args }) => args.flatMap((argument) => argument.items ?? argument));
    const ofClasses = [...named, ...marks].flatMap((one) => (one.type === undefined ? [] : calledOn(one.type)));
    return [...new Set([...ofClasses, ...own].flatMap(({ id, hasBody }) => (hasBody && id !== action.id ? id : [])))];
  };
}
