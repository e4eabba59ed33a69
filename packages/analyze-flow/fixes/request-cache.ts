// The fix for a read that several methods make.
import { calleeText, expressionText } from '../model/expression-text.js';
import type { FindingDraft } from '../model/finding.js';
import type { Scope } from '../model/scope.js';
import { unwrapped } from '../model/values.js';
import { ELIDED } from '../model/wording.js';
import { CodeWriter } from './code-writer.js';
import { memoKey } from './memo-key.js';

/** `isRepeated`: some request is known to make the read more than once. */
export function memoizedRead(scope: Scope, step: number, isRepeated: boolean): FindingDraft['recommendation'] {
  const { file } = scope;
  const key = memoKey(scope, step);
  const code = new CodeWriter(file.dialect);
  const { sharedCache } = code.spelling;
  const lines = code.spelling.memoized(expressionText(file, step), key);
  const result = unwrapped(scope.valueOf(step, step));
  const isReadOnce = result.kind === 'handle' ? !result.role.runsWhen : scope.body.step(step).name === 'fetch';
  const cautions = [
    ...(key.includes(ELIDED) ? [`The key needs every value that the read depends on: fill in ${ELIDED}`] : []),
    ...(isReadOnce ? ['Keep the data that you take from it: a cursor or a response can be read only once.'] : []),
  ];
  const where = `Read \`${calleeText(file, step)}\` in one place`;
  return {
    fix: 'memoize',
    summary: isRepeated
      ? `${where}, and memoise it for the request. If the data rarely changes, use ${sharedCache}.`
      : `${where}. A memo helps where one request runs several of these methods. Otherwise use ${sharedCache}, if the data rarely changes.`,
    improvedCode: [...cautions.map((text) => code.comment(text)), ...lines].join('\n'),
  };
}
