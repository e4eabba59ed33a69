import { fileURLToPath } from 'node:url';
import { analyzeFolder } from '../support/rule-suite.js';

async function entriesOf(name) {
  const folder = fileURLToPath(new URL(`../fixtures/rules/lazy-load-in-loop/${name}`, import.meta.url));
  const { entryPoints } = await analyzeFolder(folder);
  return Object.fromEntries(entryPoints.map((entry) => [entry.label, entry]));
}

const summary = ({ cost, findings }) => [cost.text, findings.length];

describe('a view that its framework carries out', () => {
  test("costs the framework's queries, and grows only where it lists rows", async () => {
    const entries = await entriesOf('django-api-views');
    expect(summary(entries['GET /keys/'])).toEqual(['1 query', 0]);
    expect(summary(entries['GET /boats/'])).toEqual(['2 + N queries', 1]);
    expect(summary(entries['GET /boats/{pk}/'])).toEqual(['2 queries', 0]);
    expect(summary(entries['DELETE /boats/{pk}/'])).toEqual(['2 queries', 0]);
    expect(summary(entries['GET /fleets/{pk}/'])).toEqual(['2 + N queries', 1]);
    expect(entries['GET /boats/'].cost.variables).toMatchObject([{ letter: 'N', most: 25 }]);
  });

  test("shows the field's line in its tree", async () => {
    const [view] = (await entriesOf('django-api-views'))['GET /boats/'].calls;
    expect(view).toMatchObject({ label: 'Whole', file: 'views.py' });
    const loop = view.children.find(({ kind }) => kind === 'loop');
    expect(loop.children).toMatchObject([{ label: 'flags', file: 'serializers.py', line: 16 }]);
  });

  test("counts an admin's list, and leaves unknown what it does not know", async () => {
    const entries = Object.values(await entriesOf('django-admin'));
    const entry = (pattern) => entries.find(({ label }) => pattern.test(label));
    expect(summary(entry(/^GET .*\/stable\/$/))).toEqual(['3 + N queries', 1]);
    expect(summary(entry(/^POST .*\/stable\/$/))).toEqual(['unknown', 0]);
  });
});
