import type { Testing } from '../../../model/upkeep/testing.js';
import { ELIDED, pascalCase } from '../../../model/wording.js';

export const testing: Testing = {
  buildFiles: /^go\.mod$/,
  // Only the module's path leads to it, not a package's name.
  importNames: () => [],
  servesPages: ({ imports }) => imports.some(({ module }) => module === 'html/template'),
  declaresAllResults: true,
  firstTest({ file, declaration, name, call, check }, code) {
    const results = declaration.returns?.startsWith('tuple<') ? `got, ${ELIDED}` : 'got';
    const assertion = code.block(`if ${results} := ${call}; !reflect.DeepEqual(got, want)`, [
      't.Errorf("got %v, want %v", got, want)',
    ]);
    return {
      path: file.path.replace(/\.go$/, '_test.go'),
      lines: code.block(`func Test${pascalCase(name)}(t *testing.T)`, check(...assertion)),
    };
  },
};
