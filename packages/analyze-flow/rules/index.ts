import type { RuleDescription } from '../model/report.js';
import { controllerRepositoryShortcut } from './controller-repository-shortcut.js';
import { crossMethodIoCall } from './cross-method-io-call.js';
import { directClientConstruction } from './direct-client-construction.js';
import { lazyLoadInLoop } from './lazy-load-in-loop.js';
import { longConditional } from './long-conditional.js';
import { loopHeavyMethod } from './loop-heavy-method.js';
import { memoizationCandidate } from './memoization-candidate.js';
import { missingTestFolder } from './missing-test-folder.js';
import { nestedLoops } from './nested-loops.js';
import { redundantIoCall } from './redundant-io-call.js';
import type { Rule } from './rule.js';
import { similarMethods } from './similar-methods.js';
import { unreachableCode } from './unreachable-code.js';
import { unusedLocalVariable } from './unused-local-variable.js';
import { unusedParameter } from './unused-parameter.js';
import { unusedPrivateMethod } from './unused-private-method.js';

export const RULES: readonly Rule[] = [
  redundantIoCall,
  crossMethodIoCall,
  lazyLoadInLoop,
  memoizationCandidate,
  nestedLoops,
  loopHeavyMethod,
  similarMethods,
  longConditional,
  directClientConstruction,
  controllerRepositoryShortcut,
  missingTestFolder,
  unusedPrivateMethod,
  unusedLocalVariable,
  unusedParameter,
  unreachableCode,
];

/** A rule without its code: what the report, the docs and `analyze-flow rules` show. */
export function describeRule({ id, title, category, severity, explanation }: Rule): RuleDescription {
  return { id, title, category, severity, explanation };
}
