// Whether a mention of a name can mean one particular function.
import type { FunctionEntry } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { SourceFile } from '../../model/source-file.js';
import { fit, takes } from '../../resolve/overloads.js';
import type { Mention } from '../unused-code/mentions.js';

/** Going by where and how it is written. A function that only mentions itself is still unused. */
export function couldMean(file: SourceFile, mention: Mention, target: FunctionEntry): boolean {
  const { declaration } = target;
  const { callsByText = false, namesMethodsBare } = file.dialect.upkeep.unusedCode;
  const isAtHome = target.file.id === file.id;
  if (isAtHome && file.body.contains(declaration.step, mention.step)) return false;
  if (mention.how === 'reflection') return true;
  if (mention.how === 'text') return isAtHome || callsByText;
  if (file.dialect.semantics.isNominal) return true;
  // A bare name in another file needs an import, which is a mention.
  if (namesMethodsBare) return isAtHome || !mention.isBare;
  const isMethod = declaration.owner !== undefined || declaration.receiver !== undefined;
  return mention.isBare !== isMethod;
}

/** Whether only types can tell if a call means the function: it has overloads, or the call is on another object. */
export function needsTypes(file: SourceFile, mention: Mention, hasNamesakes: boolean): boolean {
  if (mention.how !== 'call' || file.dialect.upkeep.unusedCode.privateByName) return false;
  if (hasNamesakes && file.dialect.semantics.isNominal) return true;
  return !mention.isBare && file.body.step(mention.step).on !== 'this';
}

/** Whether a call is known to go to another function. */
export function goesElsewhere(resolver: Resolver, file: SourceFile, step: number, target: FunctionEntry): boolean {
  const scope = resolver.in(file);
  const { on, args, details } = file.body.step(step);
  const isExtension = target.declaration.modifiers?.includes('extension') ?? false;
  if (isExtension) return false;
  if (file.dialect.semantics.isNominal && !takes(target, args.length)) return true;

  const { targets, declaration: chosen = targets[0], confidence, receiver } = scope.callAt(step);
  if (chosen === undefined || confidence !== 'high' || chosen === target.id || targets.includes(target.id))
    return false;
  const isOnOtherType = on !== null && on !== 'this' && resolver.program.fileOfFunction(chosen) !== target.file.id;
  if (isOnOtherType && receiver?.instance.type !== target.file.head.firstType + (target.declaration.owner ?? 0))
    return true;
  if (details?.labels) return false;

  // The resolver's best guess is not enough: some argument of a known type must fit the other overload better.
  const [own, other] = [resolver.parameterTypes(target.id), resolver.parameterTypes(chosen)];
  return args.some((argument, position) => {
    const [given, mine, theirs] = [scope.valueOf(argument, step), own[position], other[position]];
    const isDecisive = given.kind === 'instance' || given.kind === 'external' || given.kind === 'plain';
    return isDecisive && mine && theirs && fit(resolver, given, theirs) > Math.max(0, fit(resolver, given, mine));
  });
}
