// Symfony's serializer reads the properties of Doctrine's entities that are in the groups it is given.
import type { Operand } from '../../../records/flow.js';
import { ancestry, annotationNamed, hasOutsideBase, textsIn } from '../../model/declarations.js';
import type { Framework, Part } from '../../model/framework.js';
import { ANYTHING } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { rowQueryFix } from '../row-fix.js';
import { invocationOn, propertyParts, quotedIn, type Showing } from '../shown-rows.js';
import { doctrineOrm } from './doctrine-relations.js';

const NARROWS = /attributes|callbacks|max_depth/i;

export const symfonySerializer: Framework = {
  name: "Symfony's serializer",
  languages: ['php'],
  invocationAt(scope, step) {
    const { body, resolver } = scope;
    const call = body.step(step);
    const position = contextPosition(scope, step);
    const groups = position === undefined ? undefined : groupsIn(scope, body.argument(call, position, 'context'), step);
    return groups && invocationOn(scope, call.args[0], step, ({ type }) => partsOf(type, groups, resolver));
  },
  rowFix: rowQueryFix,
};

/** Where a call takes its context, if it serializes: a controller's `json`, or the serializer's own methods. */
function contextPosition(scope: Scope, step: number): number | undefined {
  const { op, name, on } = scope.body.step(step);
  if (op !== 'call' || !/^(json|serialize|normalize)$/.test(name)) return undefined;
  const receiver = scope.valueOf(on, step);
  if (name !== 'json') return receiver.kind === 'external' && receiver.name.startsWith('Symfony.') ? 2 : undefined;
  const isController =
    receiver.kind === 'instance' &&
    hasOutsideBase(receiver.type, (base) => base.startsWith('Symfony.'), scope.resolver);
  return isController && scope.callAt(step).targets.length === 0 ? 3 : undefined;
}

/** Empty for a context without groups, and undefined for one that cannot be read. */
function groupsIn(scope: Scope, context: Operand | undefined, step: number): string[] | undefined {
  if (context === undefined) return [];
  const { op, args = [], details } = scope.body.producer(scope.body.origin(context, step)) ?? {};
  if (op === 'list' && args.length === 0) return [];
  const keys = args.map((_, position) => details?.labels?.[position] ?? '...');
  if (op !== 'object' || keys.some((key) => key === '...' || NARROWS.test(key))) return undefined;
  const position = keys.findIndex((key) => /groups$/i.test(key));
  const groups = position < 0 ? [] : textsIn(scope, args[position], step);
  return groups.includes(ANYTHING) ? undefined : groups;
}

function partsOf(model: number, groups: readonly string[], resolver: Resolver): Part[] {
  const [own] = resolver.members.methods(model, 'jsonSerialize');
  if (own) return [{ kind: 'method', id: own.id, takesRowAs: 'receiver' }];
  // Without groups, a normalizer of the project's own is the likelier way to write an entity.
  if (groups.length === 0 && resolver.program.typesExtending('php', 'NormalizerInterface', 1).length > 0) return [];
  const showing: Showing = (type, properties) => {
    const onClass = ancestry(type, resolver).flatMap(({ declaration }) => declaration.annotations ?? []);
    return properties.filter(({ annotations, isPublic }) => {
      const marks = [...annotations, ...onClass].filter(({ name }) => /(^|\.)Groups$/.test(name));
      const isWanted = groups.length === 0 || marks.flatMap(quotedIn).some((group) => groups.includes(group));
      return isPublic && isWanted && !annotationNamed(annotations, /^Ignore$/);
    });
  };
  return propertyParts(model, doctrineOrm, showing, resolver);
}
