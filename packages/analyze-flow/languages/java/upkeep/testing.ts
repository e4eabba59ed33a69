import type { Testing } from '../../../model/upkeep/testing.js';

export const testing: Testing = {
  buildFiles: /^(?:pom\.xml|build\.gradle(?:\.kts)?)$/,
  layout: /^(?:(.*?)\/)?src\/(?:main|test)\/java\//,
  browserTests: { imports: /^(com\.microsoft\.playwright|org\.openqa\.selenium)\b/ },
  servesPages: ({ imports }) => imports.some(({ module }) => /^org\.springframework\.ui($|\.)/.test(module)),
  firstTest: ({ file, root, unit, name, call, check }, code) => ({
    path: `${root}src/test/java/${[...file.namespace.split('.'), `${unit}Test.java`].filter(Boolean).join('/')}`,
    lines: code.block(`class ${unit}Test`, [
      '@Test',
      ...code.block(`void ${name}()`, check(`assertEquals(expected, ${call});`)),
    ]),
  }),
};
