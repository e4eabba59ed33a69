// The project's guards, interceptors and filters that run around an action.
import type { Filters } from '../../model/entry-marks.js';
import { hasMark, type MarkedType } from '../../model/marks.js';
import type { Resolver } from '../../model/resolver.js';
import { markedType, methodsOf, type MarkedMethod } from './classes.js';

/** `siblings` are all methods of the action's class. */
export function filtersOf(
  resolver: Resolver,
  { namedBy = [], methods, ownMarks }: Filters,
  type: MarkedType,
  action: MarkedMethod,
  siblings: readonly MarkedMethod[],
): number[] {
  const marks = [...type.marks.toReversed(), ...action.marks].flat();
  const named = namedBy
    .flatMap((pattern) => marks.filter(({ name }) => pattern.test(name)))
    .flatMap(({ args }) => args.flatMap((argument) => argument.items ?? argument));
  const classes = methods ? new Set([...named, ...marks].flatMap((one) => one.type ?? [])) : [];
  const isCalled = ({ name }: MarkedMethod): boolean => methods?.test(name) === true;
  const own = siblings.filter((method) => isCalled(method) || (ownMarks && hasMark(method, ownMarks)));
  const ofClasses = [...classes].flatMap((id) => methodsOf(resolver, markedType(resolver, id)).filter(isCalled));
  return [...new Set([...ofClasses, ...own].flatMap(({ id, hasBody }) => (hasBody && id !== action.id ? id : [])))];
}
