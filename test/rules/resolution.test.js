import { analyzeProject } from '../../dist/analyze-flow/analyze.js';
import { openProject } from '../../dist/analyze-flow/stream/project-stream.js';
import { extractLines } from '../../dist/codeframe/extract.js';
import { makeProject } from '../support/commands.js';

/** The files with I/O in a loop, and the warnings. `edit` changes each line of the stream. */
async function scan(files, edit = (line) => line) {
  const folder = makeProject(files);
  async function* lines() {
    for await (const line of extractLines(folder, { workers: 1 })) yield edit(line);
  }
  const project = await openProject([{ name: folder, lines: lines() }]);
  const outcome = ({ findings, notAnalyzed: { warnings } }) => {
    const inLoops = [...findings].filter(({ evidence }) => evidence.trigger === 'loop');
    return { found: inLoops.map(({ locations }) => locations[0].file).sort(), warnings };
  };
  return analyzeProject(project, {}, outcome).finally(() => project.close());
}

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const foundIn = (...found) => ({ found, warnings: [] });
const warnedOf = (pattern) => ({ found: [], warnings: [expect.stringMatching(pattern)] });

describe('limits', () => {
  const implementations = (count) => ({
    'steps.ts': `export interface Step { run(id: string): unknown; undo(id: string): unknown }
${lines(count, (i) => `class Step${i} implements Step { run(id: string) { return fetch(id); } undo(id: string) {} }`)}`,
    'use.ts': `import { Step } from './steps';
export function all(step: Step, ids: string[]) { for (const id of ids) step.run(id); step.undo(''); }`,
  });

  test('a call reaches hundreds of implementations', async () => {
    expect(await scan(implementations(300))).toEqual(foundIn('use.ts'));
  });

  test('more than the limit of implementations are reported once', async () => {
    expect(await scan(implementations(1001))).toEqual(warnedOf(/limit of 1000, such as Step in steps\.ts/));
  });

  test('a Go interface finds its type among any number of namesakes of one method', async () => {
    const files = {
      'use.go': `package shop
type Pages interface { Load(url string); Host() string }
func All(pages Pages, urls []string) { for _, url := range urls { pages.Load(url) } }`,
      'types.go': `package shop
import "net/http"
type Site struct{}
func (s Site) Host() string { return "" }
type Remote struct{ Site }
func (r Remote) Load(url string) { http.Get(url) }
${lines(1200, (i) => `type Setting${i} struct{}\nfunc (s Setting${i}) Load(key string) {}`)}`,
    };
    expect(await scan(files)).toEqual(foundIn('use.go'));
  });

  test('a method is inherited through any number of levels and diamonds', async () => {
    const level = (i) => `interface Left${i} extends Level${i} {} interface Right${i} extends Level${i} {}
interface Level${i + 1} extends Left${i}, Right${i} {}`;
    const source = `interface Level0 extends java.io.Serializable {
  default Object read(org.springframework.jdbc.core.JdbcTemplate jdbc, long id) { return jdbc.queryForMap("select * from t where id = ?", id); }
}
${lines(60, level)}
class Report { void all(Level60 source, java.util.List<Long> ids) { for (Long id : ids) source.read(null, id); } }`;
    expect(await scan({ 'Report.java': source })).toEqual(foundIn('Report.java'));
  });

  test('a callback is followed through any number of local helpers', async () => {
    const source = `function visit(ids, action) {
  const step0 = (id) => action(id);
${lines(6, (i) => `  const step${i + 1} = (id) => step${i}(id);`)}
  for (const id of ids) step6(id);
}
export const all = (ids) => visit(ids, (id) => fetch(id));`;
    expect(await scan({ 'use.js': source })).toEqual(foundIn('use.js'));
  });

  test('a value that is too far away to follow is reported once', async () => {
    const source = `import requests
def run(urls):
    for url in urls: make0().send(url)
${lines(200, (i) => `def make${i}(): return make${i + 1}()`)}
def make200(): return requests.Session()`;
    expect(await scan({ 'use.py': source })).toEqual(warnedOf(/limit of 300, as in use\.py/));
  });

  test('a module that is picked from too many files is reported', async () => {
    const drivers = Array.from({ length: 13 }, (_, i) => [`driver${i}.js`, 'exports.load = (id) => fetch(id);']);
    const files = { ...Object.fromEntries(drivers), 'use.js': 'const db = require(`./${name}`);\ndb.load(1);' };
    expect(await scan(files)).toEqual(warnedOf(/limit of 12, as at use\.js:1/));
  });
});

describe.each(['a', 'z'])('with the other file named %s', (other) => {
  test('a name passes through index files that export each other', async () => {
    const loop = (from) =>
      `import { load } from '${from}';\nexport const all = (ids: string[]) => ids.map((id) => load(id));`;
    const files = {
      'orders/index.ts': "export * from '../billing';\nexport * from './load';",
      'orders/load.ts': 'export const load = (id: string) => fetch(id);',
      'billing/index.ts': "export * from '../orders';",
      [`${other}.ts`]: loop('./orders'),
      'report.ts': loop('./billing'),
    };
    expect(await scan(files)).toEqual(foundIn(...[`${other}.ts`, 'report.ts'].sort()));
  });

  test('functions that return each other have a result', async () => {
    const files = {
      'clients.py': `import requests
def first(n):
    if n: return requests.Session()
    return second(n)
def second(n): return first(n)`,
      [`${other}.py`]: 'from clients import first\ndef other(): first(1).close()',
      'use.py': 'from clients import second\ndef work(ids):\n    for i in ids: second(0).send(i)',
    };
    expect(await scan(files)).toEqual(foundIn('use.py'));
  });
});

describe('Go modules', () => {
  const modules = (orders, others = {}) => ({
    'billing/go.mod': 'module acme/billing\n',
    'billing/store.go': `package billing
import "net/http"
type Store struct{}
func (s *Store) Fetch(id string) { http.Get(id) }`,
    'orders/go.mod': `module acme/orders\n${orders}\n`,
    'orders/use.go': `package orders
type Store interface { Fetch(id string) }
func All(s Store, ids []string) { for _, id := range ids { s.Fetch(id) } }`,
    ...others,
  });

  test('a call stays out of a module that nothing links it with', async () => {
    expect(await scan(modules('// require acme/billing v1.0.0'))).toEqual(foundIn());
  });

  test.each([
    ['require', modules('require (\n\tacme/billing v1.0.0\n)')],
    ['replace', modules('replace acme/money => ../billing')],
    ['a workspace', modules('', { 'go.work': 'use (\n\t./billing\n\torders\n)' })],
    [
      'a third module',
      modules('', { 'go.mod': 'module acme\nrequire acme/billing v1.0.0\nrequire acme/orders v1.0.0' }),
    ],
  ])('%s links them', async (_, files) => {
    expect(await scan(files)).toEqual(foundIn('orders/use.go'));
  });

  test('in a stream without references, all are linked', async () => {
    const withoutReferences = (line) => line.replaceAll(',"references":[]', '');
    expect(await scan(modules(''), withoutReferences)).toEqual(foundIn('orders/use.go'));
  });
});

describe('C# projects', () => {
  const project = (...names) =>
    `<Project>${names.map((name) => `<ProjectReference Include="..\\${name}\\${name}.csproj" />`).join('')}</Project>`;
  const remote = (header) => `using System.Net.Http;
namespace App;
public ${header} { HttpClient http; public object Get(string id) => http.GetStringAsync(id).Result; }`;
  const loop = (type) => `namespace App;
public partial class Report { ${type} source; void All(List<string> ids) { foreach (var id in ids) source.Get(id); } }`;

  test.each([
    ['no reference', project(), []],
    ['a reference by way of another', project('Shared'), ['Orders/Report.cs']],
    ['a reference that is computed', project('$(Name)'), ['Orders/Report.cs']],
  ])('a class of another project, with %s', async (_, orders, found) => {
    const files = {
      'Billing/Billing.csproj': project(),
      'Billing/Remote.cs': remote('class Remote'),
      'Shared/Shared.csproj': project('Billing'),
      'Orders/Orders.csproj': orders,
      'Orders/Report.cs': loop('Remote'),
    };
    expect(await scan(files)).toEqual(foundIn(...found));
  });

  test('a partial class has no parts in an unrelated project', async () => {
    const files = {
      'Billing/Billing.csproj': project(),
      'Billing/Report.cs': remote('partial class Report'),
      'Orders/Orders.csproj': project(),
      'Orders/Report.cs': loop('Report'),
    };
    expect(await scan(files)).toEqual(foundIn());
  });

  test.each([
    [['Orders'], []],
    [['Orders', 'Billing'], ['Orders/Report.cs']],
  ])('a shared interface, in a host that refers to %j', async (hosted, found) => {
    const files = {
      'Shared/Shared.csproj': project(),
      'Shared/ISource.cs': 'namespace App;\npublic interface ISource { object Get(string id); }',
      'Billing/Billing.csproj': project('Shared'),
      'Billing/Remote.cs': remote('class Remote : ISource'),
      'Orders/Orders.csproj': project('Shared'),
      'Orders/Report.cs': loop('ISource'),
      'Host/Host.csproj': project(...hosted),
    };
    expect(await scan(files)).toEqual(foundIn(...found));
  });
});
