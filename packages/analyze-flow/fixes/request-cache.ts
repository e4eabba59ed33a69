// The fix for a read that several methods make.
import type { LanguageName } from '../../records/languages.js';
import { calleeText, expressionText } from '../model/expression-text.js';
import type { FindingDraft } from '../model/finding.js';
import type { Scope } from '../model/scope.js';
import { unwrapped } from '../model/values.js';
import { CodeWriter, ELIDED } from './code-writer.js';
import { memoKey } from './memo-key.js';

type Memo = (call: string, key: string) => { cache: string; lines: string[] };

const script: Memo = (call, key) => ({
  cache: 'an LRU cache or Redis',
  lines: [
    "// One map for this read, in the request's context or an AsyncLocalStorage.",
    `if (!memo.has(${key})) memo.set(${key}, Promise.resolve(${call}));`,
    `return memo.get(${key});`,
  ],
});

const MEMOS: Readonly<Record<LanguageName, Memo>> = {
  java: (call, key) => ({
    cache: '`@Cacheable` with Caffeine or Redis',
    lines: [
      '// A map for this read, in a @RequestScope bean that all of these methods use.',
      `return memo.computeIfAbsent(${key}, ignored -> ${call});`,
    ],
  }),
  javascript: script,
  typescript: script,
  python: (call, key) => ({
    cache: "the framework's cache or Redis",
    lines: [
      '# One dict for this read, kept on the request or the job.',
      `if ${key} not in memo:`,
      `    memo[${key}] = ${call}`,
      `return memo[${key}]`,
    ],
  }),
  csharp: (call, key) => ({
    cache: '`IMemoryCache` or Redis',
    lines: [
      '// A map for this read, in a scoped service that all of these methods use.',
      `return _memo.GetOrAdd(${key}, _ => ${call});`,
    ],
  }),
  php: (call, key) => ({
    cache: "the framework's cache or Redis",
    lines: [
      '// An array for this read, in a request-scoped service that all of these methods use.',
      `return $this->memo[${key}] ??= ${call};`,
    ],
  }),
  go: (call, key) => ({
    cache: 'an LRU cache or Redis',
    lines: [
      "// One map for this read, in the request's context.",
      `if row, ok := memo[${key}]; ok {`,
      '\treturn row, nil',
      '}',
      `${call} // then store the row in memo`,
    ],
  }),
};

/** `isRepeated`: some request is known to make the read more than once. */
export function memoizedRead(scope: Scope, step: number, isRepeated: boolean): FindingDraft['recommendation'] {
  const { file } = scope;
  const key = memoKey(scope, step);
  const { cache, lines } = MEMOS[file.language](expressionText(file, step), key);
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
      ? `${where}, and memoise it for the request. If the data rarely changes, use ${cache}.`
      : `${where}. A memo helps where one request runs several of these methods. Otherwise use ${cache}, if the data rarely changes.`,
    improvedCode: [...cautions.map((text) => new CodeWriter(file.language).comment(text)), ...lines].join('\n'),
  };
}
