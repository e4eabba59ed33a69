import type { Testing } from '../../../model/upkeep/testing.js';

export const testing: Testing = {
  buildFiles: /^(?:pyproject\.toml|setup\.(?:py|cfg)|manage\.py|requirements\.txt)$/,
  // The top package, and the module's folder, which may be a package itself.
  importNames: ({ path }, { folder, name }) => [
    /^\/?(?:src\/)?([^/.]*)/.exec(path.slice(folder.length))?.[1] ?? '',
    name,
  ],
  packageSeparator: '.',
  browserTests: { imports: /^(playwright|selenium)\b/ },
  servesPages: ({ imports }) => imports.some(({ name }) => name === 'render_template'),
  emptyResults: /^None$/,
  firstTest: ({ root, stem, name, call, isAsync, check }, code) => ({
    path: `${root}tests/test_${stem}.py`,
    lines: code.block(
      `${isAsync ? 'async ' : ''}def test_${code.functionName(name)}()`,
      check(`assert ${call} == expected`),
    ),
  }),
};
