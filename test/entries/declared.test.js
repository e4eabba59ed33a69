// Each folder is a small application. Beside its entry points it holds what looks like one and is none.
import { fileURLToPath } from 'node:url';
import { jest } from '@jest/globals';
import fc from 'fast-check';
import { readArguments } from '../../dist/analyze-flow/entries/declared/annotation-arguments.js';
import { EntryFinder } from '../../dist/analyze-flow/entries/entry-finder.js';
import { makeProject } from '../support/commands.js';
import { analyzeFolder } from '../support/rule-suite.js';

const fixture = (name) => fileURLToPath(new URL(`../fixtures/entries/declared/${name}`, import.meta.url));

afterEach(() => jest.restoreAllMocks());

/** As `kind label → handler`, sorted. */
async function entryPointsOf(folder) {
  const { entryPoints, notAnalyzed } = await analyzeFolder(folder, { fast: true });
  expect([notAnalyzed.filesWithSyntaxErrors, notAnalyzed.warnings]).toEqual([[], []]);
  return entryPoints.map(({ kind, label, handler }) => `${kind} ${label} → ${handler.method}`).sort();
}

/** The report does not list a route's middleware, so this listens to the finder. */
async function middlewareOf(folder, route) {
  const { survey, entries } = EntryFinder.prototype;
  let program, names;
  jest.spyOn(EntryFinder.prototype, 'survey').mockImplementation(function (scope) {
    ({ program } = scope.resolver);
    survey.call(this, scope);
  });
  jest.spyOn(EntryFinder.prototype, 'entries').mockImplementation(function () {
    const found = entries.call(this);
    const { middleware } = found.find(({ method, path }) => `${method} ${path}` === route);
    names = middleware.map((id) => program.function(id)).map(({ file, index }) => file.qualifiedName(index));
    return found;
  });
  await analyzeFolder(folder, { fast: true });
  return names;
}

test.each(['spring', 'jax-rs', 'asp-net', 'nest', 'next', 'symfony', 'laravel', 'python', 'go'])(
  'the entry points of %s',
  async (name) => {
    expect((await entryPointsOf(fixture(name))).join('\n')).toMatchSnapshot();
  },
);

test.each([
  ['spring', 'GET /shop/api/orders', ['OrderController.customer']],
  ['asp-net', 'GET /api/Orders/{id}', ['TenantFilter.OnActionExecutionAsync', 'AuditedAttribute.OnActionExecuted']],
  ['nest', 'DELETE /api/v2/orders/{id}', ['MemberGuard.canActivate', 'OwnerGuard.canActivate', 'Timing.intercept']],
  ['next', 'DELETE /api/orders/{id}', ['withUser']],
])('in %s, %s has its own middleware, in order', async (name, route, expected) => {
  expect(await middlewareOf(fixture(name), route)).toEqual(expected);
});

test("a PHP controller's public methods are no routes once the route files are read", async () => {
  const project = makeProject({
    'routes/web.php': `<?php
use App\\OrderController;
use Illuminate\\Support\\Facades\\Route;
Route::get('/orders', [OrderController::class, 'index']);`,
    'app/OrderController.php': `<?php
namespace App;
class OrderController { public function index() {} public function total() {} }`,
  });
  expect(await entryPointsOf(project)).toEqual(['route GET /orders → OrderController.index']);
});

test('annotations, classes and constants that lead to each other end, and a broken settings file is passed over', async () => {
  const project = makeProject({
    'src/main/resources/application.yml': 'server: [unclosed\n  : @@',
    'src/main/java/Loop.java': `@Second @interface First {}
@First @interface Second {}
class Base extends Loop {}
@RestController @First class Loop extends Base {
  static final String A = Loop.B, B = Loop.A;
  @Second @GetMapping("/known/" + A) void get() {}
}`,
  });
  expect(await entryPointsOf(project)).toEqual(['route GET /known/… → Loop.get']);
});

describe('the arguments of an annotation', () => {
  const constants = { BASE: '/base', 'Paths.ALL': '/all' };
  const read = (source) => readArguments(source, (name) => ({ text: constants[name] ?? '…' }));
  const plain = ({ label, text, items }) => [label, items?.map(plain) ?? text].filter((part) => part !== undefined);

  test.each([
    ['"a,b", name = "c)"', [['a,b'], ['name', 'c)']]],
    ['value = {BASE + "/x", Paths.ALL}', [['value', [['/base/x'], ['/all']]]]],
    [
      "path: self::BASE.'/x', methods: ['GET']",
      [
        ['path', '/base/x'],
        ['methods', [['GET']]],
      ],
    ],
    ['{ path: `${BASE}/${other()}` }', [[[['path', '/base/…']]]]],
    ['$"{BASE}/{{id}}", @"a\\b"', [['/base/{id}'], ['a\\b']]],
    ['() => [Order, Line], "kept"', [['…'], ['kept']]],
    ['flag ? "a" : "b", 2', [['…'], ['2']]],
  ])('%s', (source, expected) => {
    expect(read(source).map(plain)).toEqual(expected);
  });

  test('any text is read to its end', () => {
    const pieces = fc.constantFrom(...'()[]{},=:+."\'`$\\@ a1', '=>', 'new', '${', '/*', '::');
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 40 }), (parts) =>
        read(parts.join('')).every(({ text }) => typeof text === 'string'),
      ),
      { seed: 11, numRuns: 3000 },
    );
    expect(read(`${'['.repeat(50_000)}, "last"`)).toHaveLength(1);
  });
});
