import type { Testing } from '../../../model/upkeep/testing.js';
import { pascalCase } from '../../../model/wording.js';

export const testing: Testing = {
  buildFiles: /^composer\.json$/,
  browserTests: { imports: /^(Laravel\.Dusk|Playwright)\b/ },
  emptyResults: /^(void|never)$/,
  callsStaticsOnObject: true,
  firstTest: ({ root, unit, name, call, check }, code) => ({
    path: `${root}tests/${unit}Test.php`,
    lines: code.block(
      `final class ${unit}Test extends TestCase`,
      code.block(`public function test${pascalCase(name)}(): void`, check(`$this->assertSame($expected, ${call});`)),
    ),
  }),
};
