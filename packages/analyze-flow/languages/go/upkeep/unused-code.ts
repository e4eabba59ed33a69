import type { UnusedCode } from '../../../model/upkeep/unused-code.js';

export const unusedCode: UnusedCode = {
  privateByName: { names: /^(?!\p{Lu})/u, reach: 'package' },
  satisfiesInterfacesByShape: true,
  hooks: /^(main|init|_)$/,
  isCalledFromOutside: ({ directives }, { name }) =>
    directives.some(({ text }) => /^\/\/(export|go:linkname) /.test(text) && text.split(' ')[1] === name),
  conventionalMethods: /^(ServeHTTP|RoundTrip|Less|Swap|(Unm|M)arshal\w+)$/,
  conventionalParameters: /^context\.Context$/,
  spreadsResults: true,
  // Constants are numbered by their position.
  keepsUnread: (file, variable) => file.variable(variable).traits?.includes('constant') ?? false,
  restMark: () => '',
  thrown: (value) => `panic(${value})`,
  linters: {
    checks: { parameter: /unparam|revive/i, function: /U1000/i, unreachable: /govet/i },
    blanket: /nolint(?!\s*:)/,
    coversFunction: /nolint/,
  },
};
